// The time slice belongs to the whole process, so one test must not leave it in a state that hangs the next.
import { describe, expect, it, onTestFinished, vi } from "@effect/vitest"
import { Effect } from "effect"
import { Sender, Sipper, Task } from "sipper"

const work = Sipper.make((sender: Sender.Sender<number>) => sender.send(1))
const reporter = Task.Reporter.layer(Sender.make(() => Effect.void))

const jobs: Record<string, Effect.Effect<unknown>> = {
  "a send": Sipper.runCollect(work),
  "Task.report": Task.report({ completed: 1 }).pipe(Task.trackEffect("a"), Effect.provide(reporter)),
  "a send to makeStream": Effect.scoped(
    Effect.flatMap(Sender.makeStream({ capacity: 1 }), ({ sender }) => sender.send(1))
  )
}

describe("under fake timers that never advance", () => {
  it.for(Object.entries(jobs))("%s finishes in one test after another", ([, job]) => {
    onTestFinished(() => void vi.useRealTimers())
    const finished = [2031, 2032, 2020].map((year) => {
      vi.useFakeTimers({ now: Date.UTC(year, 0) })
      const exit = Effect.runFork(job).pollUnsafe()
      vi.useRealTimers()
      return exit?._tag
    })
    expect(finished).toEqual(["Success", "Success", "Success"])
  })
})
