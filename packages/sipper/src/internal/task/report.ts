// What plain Effect code can say of the current task. These keep to the time slice as a send does, so that a loop which
// only computes is drawn.
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Fiber from "effect/Fiber"
import { OnSkip } from "../progress/skip.ts"
import type { Progress } from "../progress/value.ts"
import { iterateRest } from "../runtime/rest.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { textOf } from "./model/values.ts"
import { currentFigure, currentTask } from "./run/current.ts"
import type { RunningTask } from "./run/running.ts"
import { watchersOf } from "./watch/watchers.ts"

type AnyFiber = Fiber.Fiber<unknown, unknown>

interface Eager<A, B> extends Effect.Effect<void> {
  first: A
  second: B
}

/** Makes effects for a hot loop. Under `yield*` one calls `f` as soon as its iterator is asked for, as a send does. */
const eager = <A, B = void>(
  label: string,
  f: (fiber: AnyFiber, first: A, second: B) => Effect.Effect<void>
): new (first: A, second: B) => Effect.Effect<void> => {
  function Eager(this: Eager<A, B>, first: A, second: B): void {
    this.first = first
    this.second = second
  }
  Eager.prototype = {
    ...Effectable.Prototype<Eager<A, B>>({
      label,
      evaluate(fiber) {
        return f(fiber, this.first, this.second)
      }
    }),
    [Symbol.iterator](this: Eager<A, B>): object {
      const fiber = Fiber.getCurrent()
      return iterateRest(fiber ? f(fiber, this.first, this.second) : this)
    }
  }
  return Eager as never
}

const Report = /* @__PURE__ */ eager("Report", (fiber, progress: Progress) => {
  const figure = currentFigure(fiber)
  return figure ? thenYieldIfDue(figure.report(progress)) : Effect.void
})

export const report = (progress: Progress): Effect.Effect<void> => new Report(progress)

const Advance = /* @__PURE__ */ eager("Advance", (fiber, by: number) => {
  const figure = currentFigure(fiber)
  return figure ? thenYieldIfDue(figure.advance(by)) : Effect.void
})

export const advance = (by = 1): Effect.Effect<void> => new Advance(by)

const Count = /* @__PURE__ */ eager("Count", (fiber, name: string, by: number) => {
  const task = currentTask(fiber)
  if (task === undefined || !Number.isFinite(by)) return Effect.void
  return thenYieldIfDue(task.count(typeof name === "string" ? name : textOf(name), by))
})

export const count = (name: string, by = 1): Effect.Effect<void> => new Count(name, by)

export const onCurrent = (f: (task: RunningTask) => Effect.Effect<void>): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    const task = currentTask(fiber)
    return task ? thenYieldIfDue(f(task)) : Effect.void
  })

export const status = (text: string): Effect.Effect<void> => onCurrent((task) => task.sendText("Status", textOf(text)))

export const log = (text: string): Effect.Effect<void> => onCurrent((task) => task.log(textOf(text)))

export const write = (text: string): Effect.Effect<void> => onCurrent((task) => task.write(textOf(text)))

export const warn = (text: string): Effect.Effect<void> => onCurrent((task) => task.sendText("Warned", textOf(text)))

export const skip = (reason = ""): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    fiber.getRef(OnSkip)()
    return onCurrent((task) => task.skip(textOf(reason)))
  })

export const plan = (labels: ReadonlyArray<string>): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    const task = currentTask(fiber)
    const watchers = watchersOf(fiber.context)
    if (task?.hasSameLayer(watchers)) return task.addSteps(labels.map(textOf))
    return watchers.plan?.add(labels.map(textOf), task?.id, watchers.listeners) ?? Effect.void
  })
