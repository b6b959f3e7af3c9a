// A runner in a process of its own: `runner.ts <database> <port>`. It prints what its jobs do.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Latch, Layer, Option, Schema } from "effect"
import { Activity, Workflow } from "effect/workflow"
import { type Sender, Sipper } from "sipper"
import { Count, Hold, joinCluster } from "./cluster.ts"

const [database = "", port] = process.argv.slice(2)
const runner = Number(port)

const released = Latch.makeUnsafe()
process.on("SIGUSR2", () => released.openUnsafe())

const HoldLive = Hold.toLayer(
  Sipper.fn(function* (_sender, _payload, { id }) {
    yield* Workflow.addFinalizer(() => Activity.make({ name: "finalize", execute: Console.log(`finalized ${id}`) }))
    yield* Effect.andThen(Console.log(`holds ${id}`), released.await)
  })
)

Count.toLayer((_, { id, checkpoint }) =>
  Sipper.gen(function* ({ send }: Sender.Sender<number>) {
    const prepared = yield* Activity.make({ name: "prepare", success: Schema.Int, execute: Effect.succeed(runner) })
    if (Option.isSome(checkpoint)) return { runner, checkpoint: checkpoint.value, prepared }
    let count = 0
    const execute = Effect.suspend(() => send(++count)).pipe(
      Effect.delay(10),
      Effect.forever,
      Effect.ensuring(Effect.suspend(() => Console.log(`stopped ${id} at ${count}`)))
    )
    yield* Console.log(`began ${id}`)
    return yield* Effect.andThen(Activity.make({ name: "count", execute }), Effect.never)
  })
).pipe(
  Layer.merge(HoldLive),
  Layer.provide(joinCluster(database, runner)),
  Layer.tap(() => Console.log("up")),
  Layer.launch,
  NodeRuntime.runMain
)
