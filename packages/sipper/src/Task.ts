/**
 * Named tasks that nest. Library code names its work with `track`, and never draws; the program's edge decides who
 * watches, by providing a `Reporter` or by running `tree`.
 *
 * @module
 */
import type * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import { Reporter as ReporterImpl } from "./internal/task/context.ts"
import { mirror as mirrorImpl } from "./internal/task/mirror.ts"
import { type Event, Tree } from "./internal/task/model.ts"
import { track as trackImpl, trackEffect as trackEffectImpl } from "./internal/task/track.ts"
import { tree as treeImpl } from "./internal/task/tree.ts"
import type { Progress } from "./Progress.ts"
import type { KeyMethods, Sender } from "./Sender.ts"
import type { Sipper } from "./Sipper.ts"

export type { Outcome } from "./internal/task/model.ts"

export type { Event }

export type { Entry } from "./internal/task/model.ts"

export { Tree }

/**
 * The sender key that tasks report to. Its default discards, so tracking adds nothing to a program's requirements.
 * The sender runs inside the work, and a task's start and end wait for it even under interruption: keep it quick.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Sender, Task } from "sipper"
 *
 * const { events, sender } = Sender.recorder<Task.Event>()
 * await Effect.void.pipe(Task.trackEffect("build"), Effect.provide(Task.Reporter.layer(sender)), Effect.runPromise)
 * events.map((event) => event._tag) // => ["Started", "Ended"]
 * ```
 */
export const Reporter: Context.Reference<Sender<Event>> & KeyMethods<never, Event> = ReporterImpl

/**
 * Names a sipper of `Progress`. Each run is one task, and the tasks that start inside it, on any fiber, are its
 * children. The sipper's own progress, output and failure do not change.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Progress, Sender, Sipper, Task } from "sipper"
 *
 * const rows = Sipper.make((sender: Sender.Sender<Progress.Progress>) => sender.send({ completed: 3, total: 3 }))
 *
 * const { progress } = await rows.pipe(Task.track("import"), Task.tree, Sipper.runCollect, Effect.runPromise)
 * progress.at(-1)?.tasks[0]?.progress // => { completed: 3, total: 3 }
 * ```
 */
export const track: {
  (label: string): <A, P extends Progress, E, R>(self: Sipper<A, P, E, R>) => Sipper<A, P, E, R>
  <A, P extends Progress, E, R>(self: Sipper<A, P, E, R>, label: string): Sipper<A, P, E, R>
} = /* @__PURE__ */ dual(2, trackImpl)

/**
 * Names a plain Effect: a task with no progress of its own, often a heading for the tasks inside it.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Sipper, Task } from "sipper"
 *
 * const release = Effect.all([Task.trackEffect(Effect.void, "build"), Task.trackEffect(Effect.void, "publish")])
 *
 * const { progress } = await release.pipe(Task.trackEffect("release"), Task.tree, Sipper.runCollect, Effect.runPromise)
 * progress.at(-1)?.tasks.map((task) => task.label) // => ["release", "build", "publish"]
 * ```
 */
export const trackEffect: {
  (label: string): <A, E, R>(self: Effect.Effect<A, E, R>) => Effect.Effect<A, E, R>
  <A, E, R>(self: Effect.Effect<A, E, R>, label: string): Effect.Effect<A, E, R>
} = /* @__PURE__ */ dual(2, trackEffectImpl)

/**
 * Turns the tasks inside an Effect into its progress: a snapshot when they change, at most one each 100 ms, and the last
 * when it succeeds or fails. A slow consumer never slows the work. These tasks reach no outer `Reporter`.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Sipper, Task } from "sipper"
 *
 * const job = Effect.fail("disk full").pipe(Task.trackEffect("save"), Effect.ignore)
 *
 * const { progress } = await Effect.runPromise(Sipper.runCollect(Task.tree(job)))
 * progress.at(-1)?.tasks.map((task) => [task.outcome, task.message]) // => [["failure", "disk full"]]
 * ```
 */
export const tree: <A, E, R>(self: Effect.Effect<A, E, R>) => Sipper<A, Tree, E, R> = treeImpl

/**
 * The inverse of `tree`: reports the tasks in those snapshots under the current task, with fresh ids, so that a
 * server's tasks show in its client's display. A running task that vanishes among the omitted ones ends as a success.
 * One that vanishes because the work began again, or still runs when the sipper ends, ends as interrupted.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Sipper, Task } from "sipper"
 *
 * const remote = Task.tree(Task.trackEffect(Effect.void, "migrate"))
 * const local = Task.trackEffect(Task.mirror(remote), "deploy")
 *
 * const { progress } = await Effect.runPromise(Sipper.runCollect(Task.tree(local)))
 * progress.at(-1)?.tasks.map((task) => task.label) // => ["deploy", "migrate"]
 * ```
 */
export const mirror: <A, E, R>(self: Sipper<A, Tree, E, R>) => Effect.Effect<A, E, R> = mirrorImpl
