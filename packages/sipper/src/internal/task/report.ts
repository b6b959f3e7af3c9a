// What plain Effect code can say of the current task. These keep to the time slice as a send does, so that a loop which
// only computes is drawn.
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Fiber from "effect/Fiber"
import type { Progress } from "../progress/value.ts"
import { iterateRest } from "../runtime/rest.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { textOf } from "./model/values.ts"
import { currentTask } from "./run/current.ts"
import type { RunningTask } from "./run/running.ts"
import { watchersOf } from "./watch/watchers.ts"

const advance = (fiber: Fiber.Fiber<unknown, unknown>, progress: Progress): Effect.Effect<void> => {
  const task = currentTask(fiber)
  return task ? thenYieldIfDue(task.advance(progress)) : Effect.void
}

interface Report extends Effect.Effect<void> {
  progress: Progress
}

// Under `yield*` it reports as soon as its iterator is asked for, as a send does.
const Report = /* @__PURE__ */ (() => {
  function Report(this: Report, progress: Progress): void {
    this.progress = progress
  }
  Report.prototype = {
    ...Effectable.Prototype<Report>({
      label: "Report",
      evaluate(fiber) {
        return advance(fiber, this.progress)
      }
    }),
    [Symbol.iterator](this: Report): object {
      const fiber = Fiber.getCurrent()
      return iterateRest(fiber ? advance(fiber, this.progress) : this)
    }
  }
  return Report as unknown as new (progress: Progress) => Effect.Effect<void>
})()

export const report = (progress: Progress): Effect.Effect<void> => new Report(progress)

const onCurrent = (f: (task: RunningTask) => Effect.Effect<void>): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    const task = currentTask(fiber)
    return task ? thenYieldIfDue(f(task)) : Effect.void
  })

export const status = (text: string): Effect.Effect<void> => onCurrent((task) => task.sendText("Status", textOf(text)))

export const log = (text: string): Effect.Effect<void> => onCurrent((task) => task.sendText("Logged", textOf(text)))

export const warn = (text: string): Effect.Effect<void> => onCurrent((task) => task.sendText("Warned", textOf(text)))

export const skip = (reason = ""): Effect.Effect<void> => onCurrent((task) => task.skip(textOf(reason)))

export const plan = (labels: ReadonlyArray<string>): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    const task = currentTask(fiber)
    const watchers = watchersOf(fiber.context)
    if (task?.hasSameLayer(watchers)) return task.addSteps(labels.map(textOf))
    return watchers.plan?.add(labels.map(textOf), task?.id, watchers.listeners) ?? Effect.void
  })
