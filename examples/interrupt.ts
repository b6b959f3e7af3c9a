// Interrupts one fiber and times another out. Each time, the cleanup has run before the program goes on.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Fiber, Latch } from "effect"
import { type Sender, Sipper } from "sipper"

const backup = Sipper.gen(function* (sender: Sender.Sender<string>) {
  yield* Effect.acquireRelease(Console.log("lock taken"), () => Console.log("lock released"))
  yield* sender.send("copying")
  return yield* Effect.never
}).pipe(Sipper.transform(Effect.scoped))

const program = Effect.gen(function* () {
  const begun = yield* Latch.make()
  const fiber = yield* Effect.forkChild(
    Sipper.runForEach(backup, (step) => Effect.andThen(Console.log(step), begun.open))
  )
  yield* begun.await
  yield* Fiber.interrupt(fiber)
  yield* Console.log("interrupted")

  yield* backup.pipe(
    Sipper.timeoutIdle("200 millis"),
    Sipper.runForEach(Console.log),
    Effect.catchTag("TimeoutError", (error) => Console.log(error.message))
  )
})

NodeRuntime.runMain(program)
