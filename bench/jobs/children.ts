// What a fan-out costs. A parent has 1,000 or 10,000 empty children, and a worker in the same process runs 50 at a time. The
// baseline is `startMany` of 1,000 such jobs with a watch on each. A time is the median of 3 rounds, each on a new database.
import { Array, Effect, Layer, Schema } from "effect"
import { Progress, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { inTurns, printTable, ratio } from "../harness.ts"
import type { Engine } from "./engines.ts"

const Part = Job.make("Part")
const Whole = Job.make("Whole", { payload: Schema.Int, error: Job.JobError })

const all = { concurrency: "unbounded" } as const

const work = Layer.merge(
  Part.toLayer(() => Sipper.succeed(undefined), { concurrency: 50 }),
  Whole.toLayer((count) =>
    Progress.forEach(Array.range(1, count), (key) => Part.child(undefined, { key }), all).pipe(
      Sipper.transform(Effect.asVoid)
    )
  )
)

const fanOut = (count: number) => Effect.flatMap(Whole.start(count), (id) => Whole.watch(id))

const plain = (count: number) =>
  Effect.flatMap(Part.startMany(Array.replicate({ payload: undefined }, count)), (ids) =>
    Effect.forEach(ids, (id) => Part.watch(id), { ...all, discard: true })
  )

const ways = { plain: [plain, 1000], small: [fanOut, 1000], large: [fanOut, 10_000] } as const

export const measureChildren = async (engines: Record<string, Engine>): Promise<void> => {
  const rows: Array<Array<string>> = []
  for (const [name, engine] of Object.entries(engines)) {
    const millis = await inTurns(["plain", "small", "large"], 3, (way) => {
      const [run, count] = ways[way]
      return Effect.gen(function* () {
        yield* run(200)
        const before = performance.now()
        yield* run(count)
        return (performance.now() - before) / count
      }).pipe(Effect.provide(work.pipe(Layer.provideMerge(Job.layerCluster), Layer.provide(engine))), Effect.runPromise)
    })
    const baseline = millis("plain")
    rows.push([name, `${baseline.toFixed(2)} ms`, ratio(millis("small"), baseline), ratio(millis("large"), baseline)])
  }
  printTable(["Database", "A job that is started and watched", "One of 1,000 children", "One of 10,000"], rows)
}
