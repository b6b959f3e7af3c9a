export interface Block {
  /** The words after the opening fence, such as `["ts", "no-run"]`. */
  readonly info: ReadonlyArray<string>
  /** The line of the opening fence, from 1. */
  readonly line: number
  readonly code: string
  readonly closed: boolean
}

/** Separates fenced blocks from prose. `prose` has a blank for each fenced line, so line numbers hold. */
export const splitMarkdown = (text: string): { blocks: Array<Block>; prose: Array<string> } => {
  const lines = text.split(/\r?\n/)
  const blocks: Array<Block> = []
  const prose = [...lines]
  for (let start = 0; start < lines.length; start++) {
    const [, fence, info = ""] = /^\s*(`{3,}|~{3,})([^`]*)$/.exec(lines[start] ?? "") ?? []
    if (fence === undefined) continue
    const closing = new RegExp(`^\\s*${fence}+\\s*$`)
    let end = start + 1
    while (end < lines.length && !closing.test(lines[end] ?? "")) end++
    const code = lines.slice(start + 1, end).join("\n")
    blocks.push({ info: info.trim().split(/\s+/), line: start + 1, code, closed: end < lines.length })
    prose.fill("", start, end + 1)
    start = end
  }
  return { blocks, prose }
}

/** The Markdown inside one doc comment. */
export const commentText = (comment: string): string =>
  comment
    .slice("/**".length, -"*/".length)
    .replace(/^[ \t]*\*(?: |$)/gm, "")
    .replaceAll("*\\/", "*/")

/** A source file with all but the text of its doc comments blanked, so line numbers hold. */
export const docCommentsOf = (source: string): string =>
  source.replace(/^[ \t]*(\/\*\*[\s\S]*?\*\/).*$|^.*$/gm, (_, comment?: string) =>
    comment === undefined ? "" : commentText(comment)
  )
