import type { Growth } from "../../tools/api/compare.ts"

export interface Release {
  readonly commit: string
  /** The version of both packages. */
  readonly version: string
  /**
   * The release's examples and tests that expect a result which was wrong and has since been corrected, each with what
   * was wrong. The key is what the failure prints: `docs/bars.md:12` for a doc example, or a test's full name.
   */
  readonly corrected: Readonly<Record<string, string>>
}

export const releases: ReadonlyArray<Release> = [{ commit: "a43d00c", version: "0.1.0", corrected: {} }]

/** Any public type may gain an optional field. These may grow in one more way. */
export const growth: Growth = {
  acceptsMore: [
    "Bars.Options",
    "Bars.Output",
    "Http.Options",
    "Http.Request",
    "Http.UploadBody",
    "Sipper.BufferOptions",
    "Sipper.RunPromiseOptions"
  ],
  gainsMembers: ["Sender.KeyMethods", "Sipper.Running", "Sipper.Shared", "Sipper.Sipper"]
}
