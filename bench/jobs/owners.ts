// What one owner's backlog costs another. Under `limit.perOwner: 1`, a worker works through a backlog of 1,000 or 100,000
// jobs, of 20 ms each. A time is from the start of a new owner's first job to its end, and is the median of 21.
import { Effect, Layer, ManagedRuntime } from "effect"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { analyse, type Engine, smallAndLarge } from "./engines.ts"

const Encode = Job.make("Encode", { limit: { perOwner: 1 } })

const work = Encode.toLayer((_, { owner }) => Sipper.fromEffect(owner === "busy" ? Effect.sleep(20) : Effect.void))

const fill = (length: number) =>
  Effect.andThen(Encode.startMany(Array.from({ length }, () => ({ payload: undefined, owner: "busy" }))), analyse)

export const measureOwners = async (engines: Record<string, Engine>): Promise<void> => {
  const rows: Array<Array<string>> = []
  for (const [name, engine] of Object.entries(engines)) {
    const runtimes = smallAndLarge(engine, fill)
    const contexts = await Promise.all([runtimes.small.context(), runtimes.large.context()])
    const workers = contexts.map((context) => ManagedRuntime.make(Layer.provide(work, Layer.succeedContext(context))))
    await Promise.all(workers.map((worker) => worker.context()))
    let owners = 0
    const firstJob = Effect.suspend(() => Encode.start(undefined, { owner: `owner ${owners++}` })).pipe(
      Effect.flatMap((id) => Encode.watch(id))
    )
    const millis = await inTurns(["small", "large"], 21, (size) =>
      wallMillis(() => runtimes[size].runPromise(firstJob))
    )
    const [small, large] = [millis("small"), millis("large")]
    rows.push([name, `${small.toFixed(1)} ms`, `${large.toFixed(1)} ms`, ratio(large, small)])
    for (const runtime of [...workers, runtimes.small, runtimes.large]) await runtime.dispose()
  }
  printTable(["Database", "Behind 1,000", "Behind 100,000", "Cost"], rows)
}
