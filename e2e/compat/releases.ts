import type { Growth } from "../../tools/api/compare.ts"

export interface Release {
  readonly commit: string
  /** The version of both packages. */
  readonly version: string
  /**
   * The release's examples and tests that expect a result which has since been corrected or has gained optional fields,
   * each with the reason. The key is what the failure prints: `docs/bars.md:12` for a doc example, or a test's full name.
   */
  readonly corrected: Readonly<Record<string, string>>
}

const gainedFields = "It compares a whole tree, which has gained optional fields."
const repeatedEvents = "`phases` sent events that equalled the one before."

export const releases: ReadonlyArray<Release> = [
  {
    commit: "a43d00c",
    version: "0.1.0",
    corrected: {
      "Task.tree sends the last snapshot before a failure": gainedFields,
      "Task.tree sends one empty snapshot for an effect with no tasks": gainedFields,
      "Task.tree makes a root of a task whose parent is omitted": gainedFields,
      "Task.mirror ends a task that is omitted as a success, and one still open at the end as interrupted":
        "It reported a success that it had not seen.",
      "Progress.phases never goes back when a step restarts, grows, or runs again": repeatedEvents,
      "Progress.phases holds still during a step without a total": repeatedEvents,
      "Progress.through counts only the elements that the consumer takes":
        "It split the chunks into single elements. Now that they stay whole, the figure moves chunk by chunk.",
      "a sipper says how to lift a plain Effect that untyped code passed for one":
        "The message had no cure for a false sipper from `Effect.fn`."
    }
  }
]

/** Any public type may gain an optional field. These may grow in one more way. */
export const growth: Growth = {
  acceptsMore: [
    "Bars.Options",
    "Bars.Output",
    "Http.Options",
    "Http.Request",
    "Http.UploadBody",
    "Http.FileOptions",
    "Http.ReplyOptions",
    "Http.ResumableOptions",
    "Job.ListOptions",
    "NodeHttp.Options",
    "Process.Options",
    "Sipper.BufferOptions",
    "Sipper.RunPromiseOptions"
  ],
  gainsMembers: [
    "Http.Limiter",
    "Job.Job",
    "Job.Run",
    "JobApi.Client",
    "Sender.KeyMethods",
    "Sipper.Running",
    "Sipper.Shared",
    "Sipper.Sipper"
  ]
}
