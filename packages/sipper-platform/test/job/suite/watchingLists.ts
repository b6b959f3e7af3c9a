import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer, Stream } from "effect"
import type * as Job from "sipper-platform/Job"
import { type Backend, type Database, jobsOn } from "../backends.ts"
import { boot, echo, Export, puppets, until } from "../fixtures.ts"

/** Reads the list in the background, and keeps a line for each job that it is given. */
const readList = (owner?: string) =>
  Effect.gen(function* () {
    const lines: Array<string> = []
    const note = ({ payload, status, progress = 0 }: Job.Info<{ file: string }, string, number>) =>
      Effect.sync(() => lines.push(`${payload.file} ${status} ${progress}`))
    yield* Effect.forkScoped(Stream.runForEach(Export.watchList({ owner }), note))
    return { lines, has: (line: string) => until(Effect.void, () => lines.includes(line)) }
  })

export const watchingLists = (backend: Backend) => {
  it.live("watchList gives an owner's unfinished jobs, and then each change", () =>
    Effect.gen(function* () {
      const { layer, next } = puppets({ concurrency: 1 })
      const start = (file: string, owner = "ann") => Export.start({ file }, { owner })
      yield* Export.cancel(yield* start("over"))
      const id = yield* start("a")
      yield* start("other", "bob")
      const { lines, has } = yield* readList("ann")
      yield* Effect.andThen(has("a queued 0"), Layer.build(layer))
      const run = yield* next
      yield* Effect.all([has("a running 0"), run.send(1), has("a running 1"), run.end(Effect.succeed(""))])
      yield* Effect.all([
        has("a succeeded 1"),
        next,
        start("b"),
        has("b queued 0"),
        Export.retry(id),
        has("a queued 0")
      ])
      yield* until(Effect.void, () => lines.length >= 6)
      expect(lines).toEqual(["a queued 0", "a running 0", "a running 1", "a succeeded 1", "b queued 0", "a queued 0"])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )
}

export const watchingListsAcrossProcesses = (database: Database) => {
  it.live("watchList follows another process, and misses no job that begins and ends between two polls", () =>
    Effect.gen(function* () {
      const jobs = jobsOn(database())
      const { layer, next } = puppets()
      const { use } = yield* boot(jobs)
      const worker = yield* use(Effect.andThen(Export.start({ file: "a" }), boot(Layer.provideMerge(layer, jobs))))
      const { lines, has } = yield* use(readList())
      const run = yield* next
      yield* Effect.all([has("a running 0"), run.send(1), has("a running 1"), worker.stop, has("a queued 1")])

      const other = yield* boot(Layer.provideMerge(echo, jobs))
      const files = Array.makeBy(150, String)
      yield* other.use(Export.startMany(files.map((file) => ({ payload: { file } }))))
      yield* Effect.forEach(files, (file) => has(`${file} succeeded 0`))
      expect(lines.filter((line) => line.endsWith("succeeded 0"))).toHaveLength(150)
    })
  )
}
