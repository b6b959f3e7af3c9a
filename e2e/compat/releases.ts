export interface Release {
  readonly commit: string
  /**
   * The release's examples that expect a result which was wrong and has since been corrected, each with what was wrong.
   * The key is what the failure prints: `docs/bars.md:12` for a doc example, or the full name of an example's test.
   */
  readonly corrected: Readonly<Record<string, string>>
}

/** Every release. Each also has a program in `programs/`, named after its commit. */
export const releases: ReadonlyArray<Release> = [{ commit: "a43d00c", corrected: {} }]
