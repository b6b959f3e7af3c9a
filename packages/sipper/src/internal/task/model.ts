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
 * describes a failure. Ids are unique in a process.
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
  | { readonly _tag: "Started"; readonly id: number; readonly parentId?: number | undefined; readonly label: string }
  | { readonly _tag: "Advanced"; readonly id: number; readonly progress: Progress }
  | { readonly _tag: "Ended"; readonly id: number; readonly outcome: Outcome; readonly message?: string | undefined }

/**
 * One task in a `Tree`.
 *
 * @example
 * ```ts
 * import type { Task } from "sipper"
 *
 * const isRunning = (task: Task.Entry) => task.outcome === undefined
 * isRunning({ id: 1, label: "build" }) // => true
 * ```
 */
export interface Entry {
  readonly id: number
  /** The id of an earlier entry of the same tree; absent for a root, and when the parent is omitted. */
  readonly parentId?: number | undefined
  readonly label: string
  /** The latest progress; absent until there is some. While the task runs, `tree` fills in its rate and ETA. */
  readonly progress?: Progress | undefined
  /** Absent while the task runs. */
  readonly outcome?: Outcome | undefined
  /** What went wrong, after a failure. */
  readonly message?: string | undefined
}

/**
 * A snapshot of tasks that stands alone, so that it can be dropped, shared and sent.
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
  /** Each task, then its children. At most 200: the running ones, then those that ended last. */
  readonly tasks: ReadonlyArray<Entry>
  /** How many tasks have started and are not listed. */
  readonly omitted: number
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
export const Tree: Schema.Codec<Tree> = /* @__PURE__ */ (() =>
  Schema.Struct({
    tasks: Schema.Array(
      Schema.Struct({
        id: Schema.Int,
        parentId: Schema.optional(Schema.Int),
        label: Schema.String,
        progress: Schema.optional(Progress),
        outcome: Schema.optional(Schema.Literals(["success", "failure", "interrupted"])),
        message: Schema.optional(Schema.String)
      })
    ),
    omitted: Schema.Int.check(Schema.isGreaterThanOrEqualTo(0))
  }).annotate({ identifier: "TaskTree" }))()
