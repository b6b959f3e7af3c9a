// After SQLITE_BUSY, a libSQL connection that is left as it is acknowledges writes and then loses them.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { longLease, patiently, sqlite, startFleet } from "./fleet.ts"
import { Count, Write } from "./kinds.ts"

it.live("processes that share a file through libSQL lose no acknowledged write, of jobs or of the application", () =>
  Effect.gen(function* () {
    const fleet = yield* startFleet(sqlite, { lease: longLease, kinds: ["Write"], concurrency: 1 })
    const { sql, use } = fleet
    yield* sql`CREATE TABLE notes (value TEXT PRIMARY KEY)`
    const names = ["first", "second", "third"]
    const workers = yield* Effect.forEach(names, (name) => fleet.startWorker(name, { libsql: true }), {
      concurrency: "unbounded"
    })
    for (const id of names) yield* use(Write.start(undefined, { id }))

    const kinds = ["inserted", "committed", "started"]
    const allWriteMore = Effect.gen(function* () {
      const goals = names.flatMap((worker) =>
        kinds.map((what) => ({ like: { worker, what }, times: fleet.events({ worker, what }).length + 5 }))
      )
      for (const { like, times } of goals) yield* fleet.sees(like, times)
    })
    yield* allWriteMore
    for (const millis of [150, 20, 150, 1000, 150]) {
      yield* sql.withTransaction(
        Effect.andThen(sql`INSERT INTO notes VALUES (hex(randomblob(8)))`, Effect.sleep(millis))
      )
      yield* allWriteMore
    }

    yield* fleet.open(...names)
    for (const id of names) yield* patiently(`the end of ${id}`, use(Sipper.output(Write.watch(id))))
    for (const worker of workers) yield* worker.kill

    const acknowledged = (what: string) => fleet.events({ what }).map(({ value }) => String(value))
    const stored = new Set((yield* sql<{ value: string }>`SELECT value FROM notes`).map(({ value }) => value))
    expect(["inserted", "committed"].flatMap(acknowledged).filter((value) => !stored.has(value))).toEqual([])
    const lostJobs = Effect.filter(acknowledged("started"), (id) => Effect.isFailure(Count.get(id)))
    expect(yield* use(lostJobs)).toEqual([])
  })
)
