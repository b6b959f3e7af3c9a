import { Clock, Effect, Fiber } from "effect"
import { TestClock } from "effect/testing"
import { type Sender, Sipper } from "sipper"
import { outcome } from "../laws/consumers.ts"

/** A sipper that sends each string, and sleeps for each number of milliseconds. */
export const script = <A, E = never>(steps: ReadonlyArray<string | number>, end: Effect.Effect<A, E>) =>
  Sipper.gen(function* (sender: Sender.Sender<string>) {
    for (const step of steps) yield* typeof step === "string" ? sender.send(step) : Effect.sleep(step)
    return yield* end
  })

/** Runs a sipper on the test clock, with a consumer that takes `pace` ms an event. Gives `event@time`, and the end. */
export const timeline = <A, P, E>(sipper: Sipper.Sipper<A, P, E>, pace = 0) =>
  Effect.gen(function* () {
    const start = yield* Clock.currentTimeMillis
    const now = Effect.map(Clock.currentTimeMillis, (time) => time - start)
    const events: Array<string> = []
    const consuming = Sipper.runForEach(sipper, (event) =>
      Effect.flatMap(now, (time) => {
        events.push(`${String(event)}@${time}`)
        return pace > 0 ? Effect.sleep(pace) : Effect.void
      })
    )
    const fiber = yield* Effect.forkChild(Effect.zip(Effect.exit(consuming), now))
    yield* TestClock.adjust("1 hour")
    const [exit, at] = yield* Fiber.join(fiber)
    return { events, end: outcome(exit), at }
  })
