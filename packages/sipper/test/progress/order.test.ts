// The operators whose events build on each other share one way to keep them in order.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Latch, Stream } from "effect"
import { Progress, Sender, Sipper, Task } from "sipper"
import { range } from "../laws/consumers.ts"
import { ascending, script } from "./script.ts"

const child = () => script({ completed: 1, total: 3 }, { completed: 2, total: 3 })
const all = { concurrency: "unbounded" } as const

const jobs: Record<string, (size: number) => Sipper.Sipper<unknown, Progress.Progress>> = {
  forEach: (size) => Progress.forEach(range(size), child, all),
  count: (size) => Progress.count(range(size), () => Effect.void, all),
  phases: (size) =>
    Progress.phases(Object.fromEntries(range(size).map((step) => [step, 1])), (phase) =>
      Effect.forEach(range(size), (step) => phase(`${step}`, child()), all)
    ),
  scanProgress: (size) =>
    Sipper.scanProgress(
      Sipper.forEach(range(size), child, all),
      () => ({ completed: 0 }),
      ({ completed }) => ({ completed: completed + 1 })
    )
}

describe.for(Object.entries(jobs))("%s", ([, job]) => {
  it("runs under runSync, as Sipper.forEach does", () => {
    const { progress } = Effect.runSync(Sipper.runCollect(job(5)))
    const { events, sender } = Sender.recorder<Progress.Progress>()
    Effect.runSync(Sipper.run(job(5), sender))
    const amounts = (list: ReadonlyArray<Progress.Progress>) => [list.length, list.at(-1)?.completed]
    expect(amounts(events)).toEqual(amounts(progress))
    expect(amounts(Effect.runSync(Stream.runCollect(job(5))))).toEqual(amounts(progress))
    expect(progress.length).toBeGreaterThan(5)
  })

  it.effect("lets 20,000 fibers go on that have waited for one send", () =>
    Effect.gen(function* () {
      const gate = yield* Latch.make()
      const seen: Array<number> = []
      const sender = Sender.make(({ completed }: Progress.Progress) =>
        seen.push(completed) === 2 ? gate.await : Effect.void
      )
      const fiber = yield* Effect.forkChild(Sipper.run(job(20_000), sender), { startImmediately: true })
      expect(seen).toHaveLength(2)
      yield* gate.open
      yield* Fiber.join(fiber)
      expect(seen.length).toBeGreaterThan(20_000)
      expect(seen).toEqual(ascending(seen))
    })
  )

  it.effect("stays in order under a task whose reporter is slow by turns", () =>
    Effect.gen(function* () {
      let calls = 0
      const reporter = Sender.make(() => Effect.replicateEffect(Effect.yieldNow, (calls++ % 2) * 5))
      const run = Sipper.runCollect(Task.track(job(10), "job"))
      const { progress } = yield* Effect.provide(run, Task.Reporter.layer(reporter))
      const completed = progress.map((event) => event.completed)
      expect(completed).toEqual(ascending(completed))
    })
  )
})
