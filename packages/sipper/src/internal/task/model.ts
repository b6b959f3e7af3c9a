import * as Schema from "effect/Schema"
import { Progress } from "../progress/value.ts"

/**
 * How a task ended. A defect is a `"failure"`.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * const marks: Record<Task.Outcome, string> = { success: "ok", failure: "FAILED", interrupted: "stopped" }
 * marks.failure // => "FAILED"
 * ```
 */
export type Outcome = "success" | "failure" | "interrupted"

/**
 * What a `Reporter` receives. Each task has one `Started`, any number of `Advanced`, then one `Ended`, whose `message`
 * describes a failure. Ids are unique in a process. A `transient` task need not be shown once it has succeeded.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * const isFailure = (event: Task.Event) => event._tag === "Ended" && event.outcome === "failure"
 * isFailure({ _tag: "Started", id: 1, label: "build" }) // => false
 * ```
 */
export type Event =
  | {
      readonly _tag: "Started"
      readonly id: number
      readonly parentId?: number | undefined
      readonly label: string
      readonly transient?: boolean | undefined
    }
  | { readonly _tag: "Advanced"; readonly id: number; readonly progress: Progress }
  | { readonly _tag: "Ended"; readonly id: number; readonly outcome: Outcome; readonly message?: string | undefined }

/**
 * One task in a `Tree`. It may gain more optional fields.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * const isRunning = (task: Task.Entry) => task.outcome === undefined && !task.pending
 * isRunning({ id: 1, label: "build" }) // => true
 * ```
 */
export interface Entry {
  readonly id: number
  /**
   * The id of an earlier entry of the same tree; absent for a root, and when the parent is omitted. An omitted parent
   * that is transient gives way to the nearest task around it that is not.
   */
  readonly parentId?: number | undefined
  readonly label: string
  /** The latest progress; absent until there is some. While the task runs, `tree` fills in its rate and ETA. */
  readonly progress?: Progress | undefined
  /** Absent until the task has ended. A planned step that never started is `"interrupted"`, and `skipped`. */
  readonly outcome?: Outcome | undefined
  /** What went wrong, after a failure. */
  readonly message?: string | undefined
  /** How long it has run at the time of the snapshot, or ran in all. Absent if it has not started. */
  readonly elapsedMillis?: number | undefined
  /** The text of its last `status`, or the reason for its `skip`. */
  readonly status?: string | undefined
  /** The last 20 lines of its `log`. */
  readonly log?: ReadonlyArray<string> | undefined
  /** Its last 20 warnings. */
  readonly warnings?: ReadonlyArray<string> | undefined
  /** Whether it is a step of a `plan` that has yet to start. */
  readonly pending?: boolean | undefined
  /** Whether it has called `skip`, or is a planned step that never started. */
  readonly skipped?: boolean | undefined
  /** Whether a display should drop it once it has succeeded without a warning. */
  readonly transient?: boolean | undefined
}

/**
 * How many tasks a `Tree` has, listed or omitted. Each is in exactly one of the first six counts. It may gain more
 * optional fields.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * export const unfinished = (counts: Task.Counts) => counts.pending + counts.running
 * ```
 */
export interface Counts {
  readonly pending: number
  readonly running: number
  /** Those that succeeded and were not skipped. */
  readonly success: number
  readonly skipped: number
  readonly failure: number
  readonly interrupted: number
  /** How many of the above have left the display, because they were transient and succeeded without a warning. */
  readonly transient: number
}

/**
 * A snapshot of tasks that stands alone, so that it can be dropped, shared and sent. Later releases may add optional
 * fields to it and to its entries.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * const tree: Task.Tree = { tasks: [{ id: 1, label: "build" }], omitted: 0 }
 * tree.tasks.length + tree.omitted // => 1
 * ```
 */
export interface Tree {
  /** Each task, then its children. If there are more than 200, the failed and the running ones are kept. */
  readonly tasks: ReadonlyArray<Entry>
  /** How many tasks are not listed. */
  readonly omitted: number
  /** Absent in a tree from version 0.1.0. */
  readonly counts?: Counts | undefined
  /** The same in all snapshots of one run, so that a reader can tell when the work has begun again. */
  readonly runId?: number | undefined
}

/**
 * The Schema of `Tree`.
 *
 * @example
 * ```ts
 * import { Schema } from "effect"
 * import { Task } from "sipper"
 *
 * Schema.is(Task.Tree)({ tasks: [{ id: 1, label: "build", outcome: "success" }], omitted: 0 }) // => true
 * ```
 */
export const Tree: Schema.Codec<Tree> = /* @__PURE__ */ (() => {
  const count = Schema.Int.check(Schema.isGreaterThanOrEqualTo(0))
  return Schema.Struct({
    tasks: Schema.Array(
      Schema.Struct({
        id: Schema.Int,
        parentId: Schema.optional(Schema.Int),
        label: Schema.String,
        progress: Schema.optional(Progress),
        outcome: Schema.optional(Schema.Literals(["success", "failure", "interrupted"])),
        message: Schema.optional(Schema.String),
        elapsedMillis: Schema.optional(Schema.Finite.check(Schema.isGreaterThanOrEqualTo(0))),
        status: Schema.optional(Schema.String),
        log: Schema.optional(Schema.Array(Schema.String)),
        warnings: Schema.optional(Schema.Array(Schema.String)),
        pending: Schema.optional(Schema.Boolean),
        skipped: Schema.optional(Schema.Boolean),
        transient: Schema.optional(Schema.Boolean)
      })
    ),
    omitted: count,
    counts: Schema.optional(
      Schema.Struct({
        pending: count,
        running: count,
        success: count,
        skipped: count,
        failure: count,
        interrupted: count,
        transient: count
      })
    ),
    runId: Schema.optional(Schema.Int)
  }).annotate({ identifier: "TaskTree" })
})()
