import { Cause, Effect, Exit, Fiber, Scheduler, Stream } from "effect"
import { TestClock } from "effect/testing"
import { type Progress, type Sender, Sipper } from "sipper"

/** A sipper that sends each `Progress`, and sleeps for each number of milliseconds. */
export const script = (...steps: ReadonlyArray<Progress.Progress | number>) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    for (const step of steps) yield* typeof step === "number" ? Effect.sleep(step) : sender.send(step)
  })

/** Runs a sipper on the test clock, and gives what it sent beside how it ended. */
export const play = <A, E>(sipper: Sipper.Sipper<A, Progress.Progress, E>) =>
  Effect.gen(function* () {
    const events: Array<Progress.Progress> = []
    const fiber = yield* Effect.forkChild(Sipper.run(sipper, { send: (p) => Effect.sync(() => void events.push(p)) }))
    while (fiber.pollUnsafe() === undefined) yield* TestClock.adjust("1 hour")
    const exit = yield* Fiber.await(fiber)
    return { events, exit, completed: events.map((event) => event.completed), last: events.at(-1)! }
  })

/** The `completed` of each event, from runs whose fibers switch at different short intervals, which shows races. */
export const interleavings = (sipper: Sipper.Sipper<unknown, Progress.Progress>) =>
  Effect.forEach([3, 4, 5, 7, 11, 13], (operations) =>
    Stream.runCollect(Stream.map(sipper, (event) => event.completed)).pipe(
      Effect.provideService(Scheduler.MaxOpsBeforeYield, operations)
    )
  )

/** The `completed` of each event as it reaches a sender that is slow by turns, where a later send could overtake. */
export const arrivals = (sipper: Sipper.Sipper<unknown, Progress.Progress>) =>
  Effect.gen(function* () {
    const arrived: Array<number> = []
    let calls = 0
    const send = ({ completed }: Progress.Progress) =>
      Effect.map(Effect.replicateEffect(Effect.yieldNow, (calls++ % 2) * 5), () => void arrived.push(completed))
    yield* Sipper.run(sipper, { send })
    return arrived
  })

export const ascending = (numbers: ReadonlyArray<number>) => numbers.toSorted((a, b) => a - b)

export const defectOf = (exit: Exit.Exit<unknown, unknown>): string =>
  Exit.isFailure(exit) && Cause.hasDies(exit.cause) ? String(Cause.squash(exit.cause)) : "no defect"
