// Bars on a real terminal, until a signal. Each step adds a byte to the file `steps`.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { appendFileSync } from "node:fs"
import { type Progress, type Sender, Sipper, Task } from "sipper"
import { Bars } from "sipper-platform"

const halfway = (label: string) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    yield* sender.send({ completed: 50, total: 100, unit: "%" })
    return yield* Effect.never
  }).pipe(Task.track(label))

const count = Effect.gen(function* () {
  while (true) {
    appendFileSync("steps", ".")
    yield* Effect.sleep(10)
  }
})

const program = Effect.gen(function* () {
  yield* Effect.forkChild(Effect.delay(Effect.andThen(Console.log("to stdout"), Console.error("to stderr")), 500))
  yield* Effect.all([halfway("日本語 🚀"), halfway("plain"), Task.trackEffect(count, "count")], { concurrency: 3 })
})

program.pipe(Effect.provide(Bars.layer()), NodeRuntime.runMain)
