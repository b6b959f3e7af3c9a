// What plain Effect code can say of the task that it is in.
import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Fiber from "effect/Fiber"
import type { Progress } from "../progress/value.ts"
import { iterateRest } from "../runtime/rest.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import type { Note } from "./notes.ts"
import { currentPlan, currentTask } from "./innermost.ts"
import { textOf } from "./wellFormed.ts"

// These keep to the time slice as a send does, so that a loop which only computes is drawn.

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

const say = (_tag: Note["_tag"], text: unknown): Effect.Effect<void> => {
  const note = { _tag, text: textOf(text) }
  return Effect.withFiber((fiber) => {
    const task = currentTask(fiber)
    return task ? thenYieldIfDue(task.note(note) ?? Effect.void) : Effect.void
  })
}

export const status = (text: string): Effect.Effect<void> => say("Status", text)

export const log = (text: string): Effect.Effect<void> => say("Log", text)

export const warn = (text: string): Effect.Effect<void> => say("Warning", text)

export const skip = (reason = ""): Effect.Effect<void> => say("Skip", reason)

export const plan = (labels: ReadonlyArray<string>): Effect.Effect<void> =>
  Effect.withFiber((fiber) => {
    currentPlan(fiber)?.add(labels)
    return Effect.void
  })
