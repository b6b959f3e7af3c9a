/** Something wrong in a document, and where to look. */
export interface Problem {
  readonly file: string
  readonly line: number
  readonly message: string
}
