import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { watchTasks } from "sipper/internal/task"
import { stopTime } from "../stopTime.ts"

it.live("a watched task that only computes lets the event loop turn when it ends", () =>
  Effect.gen(function* () {
    const spend = stopTime()
    const services = yield* watchTasks({ onSnapshot: () => {} })
    // Effect has a turn of its own pending, which would come before the one below.
    yield* Effect.yieldNow
    let turned = false
    setImmediate(() => (turned = true))
    const compute = Effect.sync(() => spend(250))
    yield* Effect.provideContext(Task.trackEffect(compute, "a"), services)
    expect(turned).toBe(true)
  })
)
