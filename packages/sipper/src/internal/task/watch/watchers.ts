// Who watches the tasks of a context. The `Reporter` key says so: a layer of ours provides a sender that stands for its
// watchers, and any other sender is the only reporter. That is how providing the key replaces all that is outside.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { thenYieldIfDue } from "../../runtime/timeSlice.ts"
import { drain, type Sender } from "../../sender/sender.ts"
import type { Event } from "../model/event.ts"
import { deliver } from "../run/listeners.ts"
import type { Watchers } from "../run/running.ts"
import { ToSpans } from "../run/toSpans.ts"
import { makeQueue } from "./queue.ts"

export const ReporterKey: Context.Reference<Sender<Event>> = /* @__PURE__ */ Context.Reference<Sender<Event>>(
  "sipper/Task/Reporter",
  { defaultValue: () => drain }
)

type Lookup = (context: Context.Context<never>) => Watchers

const nobody: Watchers = { listeners: [], layer: drain }

/** It is global, so that the tasks of every copy of this package find the same listeners and plans. */
const lookups = /* @__PURE__ */ (() => {
  const shared = globalThis as { [key: symbol]: WeakMap<Sender<Event>, Lookup> | undefined }
  return (shared[Symbol.for("sipper/Task/lookups")] ??= new WeakMap())
})()

/** A sender that gives its events to the watchers. As the `Reporter`, it gives tasks those of `forTasks`. */
export const senderFor = (lookup: Lookup, forTasks: Lookup = lookup): Sender<Event> => {
  const sender: Sender<Event> = {
    send: (event) => Effect.withFiber(({ context }) => thenYieldIfDue(deliver(lookup(context).listeners, event)))
  }
  lookups.set(sender, forTasks)
  return sender
}

/** A reporter can forward events to the watchers outside it. Nobody hears of its own tasks, or it would hear them too. */
export const reporterListener = (sender: Sender<Event>, outside: Watchers): ReturnType<typeof makeQueue> => {
  const forward = senderFor(
    () => outside,
    () => nobody
  )
  return makeQueue((event) => Effect.provideService(sender.send(event), ReporterKey, forward))
}

export const watchersOf: Lookup = (context) => {
  const sender = Context.get(context, ReporterKey)
  if (sender === drain) return nobody
  const lookup = lookups.get(sender)
  if (lookup) return lookup(context)
  const watchers = { listeners: [reporterListener(sender, nobody)], layer: sender }
  lookups.set(sender, () => watchers)
  return watchers
}

/** The watchers of a task that starts on this fiber, unless it would reach neither a listener nor a trace. */
export const watchersIfAny = (fiber: Fiber.Fiber<unknown, unknown>): Watchers | undefined => {
  const watchers = watchersOf(fiber.context)
  return watchers.listeners.length > 0 || fiber.getRef(ToSpans) ? watchers : undefined
}
