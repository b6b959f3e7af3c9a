// Workers that are alive and out of touch. Each test waits for the default lease of ten seconds, so they run side by side.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { Sipper } from "sipper"
import { afterAll } from "vitest"
import { startPostgres } from "../postgres.ts"
import { aWhile, bothDatabases, databaseOn, type Fleet, patiently, startFleet } from "./fleet.ts"
import { Count, Tally } from "./kinds.ts"
import { startProxy } from "./proxy.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

/** The worker `lost` is away until `other` has its two jobs. One of them has ended by its return, and one still runs. */
const losesItsJobs = Effect.fnUntraced(function* <E>(
  fleet: Fleet,
  leave: Effect.Effect<void, E>,
  comeBack: Effect.Effect<void>
) {
  yield* fleet.startCounting("ended")
  yield* fleet.startCounting("running")
  yield* fleet.startWorker("other")
  yield* leave
  yield* fleet.sees({ what: "counting", worker: "other" }, 2)
  const output = yield* fleet.finish("ended")
  expect(output).toMatchObject({ preparedBy: "lost", finishedBy: "other", attempt: 2 })

  yield* comeBack
  yield* fleet.sees({ what: "stopped", worker: "lost" }, 2)
  // No other worker has this kind.
  yield* fleet.use(Tally.start({ fatal: false }, { id: "new" }))
  expect(yield* fleet.finish("new", Tally)).toMatchObject({ finishedBy: "lost" })

  expect(yield* fleet.use(Count.get("ended"))).toMatchObject({ output, progress: output.checkpoint })
  const { status, progress } = yield* fleet.use(Count.get("running"))
  expect(status).toBe("running")
  expect(yield* fleet.finish("running")).toEqual({ ...output, checkpoint: progress })
  for (const id of ["ended", "running"]) {
    expect(fleet.workersOf(id, "began")).toEqual(["lost", "other"])
    expect(fleet.workersOf(id, "finished")).toEqual(["other"])
  }
})

/** Two workers run four jobs through an outage of more than a lease. */
const restartsNothing = Effect.fnUntraced(function* (
  fleet: Fleet,
  outage: { readonly database: string; readonly begin: Effect.Effect<void>; readonly end: Effect.Effect<void> }
) {
  const options = { database: outage.database, concurrency: 2 }
  yield* Effect.forEach(["first", "second"], (name) => fleet.startWorker(name, options), { concurrency: 2 })
  const ids = ["during", "a", "b", "c"]
  for (const id of ids) yield* fleet.startCounting(id)
  const watcher = yield* Effect.forkChild(fleet.use(Sipper.output(Count.watch("during"))))
  yield* aWhile

  yield* outage.begin
  // Its step ends while the result cannot be stored.
  yield* fleet.open("during")
  yield* Effect.sleep("11 seconds")
  yield* outage.end
  // Leases are judged again a lease after the outage.
  yield* Effect.sleep("14 seconds")

  expect(yield* patiently("the watcher", Fiber.join(watcher))).toMatchObject({ attempt: 1 })
  for (const id of ids) {
    expect(yield* fleet.finish(id)).toMatchObject({ attempt: 1, checkpoint: 0 })
    for (const what of ["began", "counting", "finished"]) expect(fleet.events({ id, what })).toHaveLength(1)
  }
})

describe.concurrent("leases", () => {
  it.live("an outage of the database that outlasts the lease restarts nothing", () =>
    Effect.gen(function* () {
      const server = yield* Effect.acquireRelease(Effect.promise(startPostgres), ({ stop }) => Effect.promise(stop))
      const fleet = yield* startFleet(databaseOn(server))
      const [begin, end] = [Effect.promise(server.shutDown), Effect.promise(server.startAgain)]
      yield* restartsNothing(fleet, { database: fleet.database, begin, end })
    })
  )

  it.live("an outage in which the database falls silent for every worker restarts nothing", () =>
    Effect.gen(function* () {
      const fleet = yield* startFleet(databaseOn(postgres))
      const proxy = yield* startProxy(fleet.database)
      yield* restartsNothing(fleet, { database: proxy.database, begin: proxy.swallow, end: proxy.recover })
    })
  )

  for (const [name, database] of bothDatabases(postgres)) {
    it.live(`a frozen worker loses its jobs, and on its return stores nothing and starts no step, on ${name}`, () =>
      Effect.gen(function* () {
        const fleet = yield* startFleet(database)
        const lost = yield* fleet.startWorker("lost", { kinds: ["Count", "Tally"] })
        yield* losesItsJobs(fleet, fleet.freeze(lost), lost.signal("SIGCONT"))
      })
    )
  }

  it.live("a worker that gets no answers loses its jobs in the same way", () =>
    Effect.gen(function* () {
      const fleet = yield* startFleet(databaseOn(postgres))
      const proxy = yield* startProxy(fleet.database)
      yield* fleet.startWorker("lost", { database: proxy.database, kinds: ["Count", "Tally"] })
      yield* losesItsJobs(fleet, proxy.swallow, proxy.recover)
    })
  )

  it.live("the only worker goes on when its connections fall silent without a reset", () =>
    Effect.gen(function* () {
      const fleet = yield* startFleet(databaseOn(postgres))
      const proxy = yield* startProxy(fleet.database)
      yield* fleet.startWorker("only", { database: proxy.database })
      yield* fleet.startCounting("during")
      yield* fleet.startCounting("after")

      // The answers that are lost may be those to a step's result, and to the claim of a new job.
      yield* proxy.swallow
      yield* fleet.open("during")
      yield* fleet.use(Count.start({ fatal: false }, { id: "new" }))
      yield* aWhile
      yield* proxy.recover

      for (const id of ["during", "new", "after"]) {
        yield* fleet.finish(id)
        for (const what of ["prepared", "finished"]) expect(fleet.events({ id, what })).toHaveLength(1)
      }
    })
  )
})
