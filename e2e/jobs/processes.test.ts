// Jobs on runners in other processes. This process is a client, which starts, watches and cancels them.
import { PgClient } from "@effect/sql-pg"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Redacted } from "effect"
import { join } from "node:path"
import { Sipper } from "sipper"
import { afterAll } from "vitest"
import { tempFolder } from "../../examples/test/fixtures.ts"
import { startExample } from "../../examples/test/run.ts"
import { boot, reasonOf, until } from "../../packages/sipper-platform/test/job/fixtures.ts"
import { freePort } from "../ports.ts"
import { startPostgres } from "../postgres.ts"
import { Count, Hold, joinCluster } from "./cluster.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

const startRunner = Effect.fnUntraced(function* (database: string) {
  const port = yield* Effect.promise(freePort)
  const { child, seen, done } = startExample("../e2e/jobs/runner.ts", [database, String(port)], { tsx: true })
  const printed = (text: string) => seen.stdout.includes(text)
  const prints = (text: string) =>
    Effect.promise(() => expect.poll(() => seen.stdout + seen.stderr, { timeout: 120_000 }).toContain(text))
  yield* prints("up\n")
  return {
    port,
    seen,
    printed,
    prints,
    exit: Effect.promise(() => done),
    signal: (name: NodeJS.Signals) => child.kill(name)
  }
})

/** One runner, and this process as its client. */
const startCluster = Effect.fnUntraced(function* (database: string) {
  const runner = yield* startRunner(database)
  const { use } = yield* boot(joinCluster(database))
  return { database, runner, use }
})

const progressOf = (id: string) => Effect.map(Count.get(id), ({ progress = 0 }) => progress)

describe.each([
  ["SQLite", async () => join(await tempFolder(), "jobs.db")],
  ["PostgreSQL", async () => postgres.createDatabase()]
])("on %s", (_, createDatabase) => {
  const start = Effect.gen(function* () {
    const { database, runner, use } = yield* startCluster(yield* Effect.promise(createDatabase))
    const id = yield* use(Count.start())
    const watcher = yield* Effect.forkChild(use(Sipper.output(Count.watch(id))))
    yield* use(until(progressOf(id), (progress) => progress > 5))
    return { database, runner, use, id, watcher }
  })

  it.live("a cancel from another process stops the work, and runs its finalizers", () =>
    Effect.gen(function* () {
      const { runner, use, id, watcher } = yield* start
      expect(yield* use(Count.cancel(id))).toBe("cancelled")
      yield* runner.prints(`stopped ${id}`)
      expect((yield* reasonOf(Fiber.join(watcher)))._tag).toBe("Cancelled")
    })
  )

  it.live("after a kill -9 the job runs again from its checkpoint, without its finished activity", () =>
    Effect.gen(function* () {
      const { database, runner, use, id, watcher } = yield* start
      runner.signal("SIGKILL")
      yield* runner.exit
      const queued = yield* use(Count.start())
      const next = yield* startRunner(database)
      const output = yield* Fiber.join(watcher)
      expect(output).toEqual({ runner: next.port, checkpoint: yield* use(progressOf(id)), prepared: runner.port })
      yield* next.prints(`began ${queued}`)
    })
  )

  it.live("after SIGTERM the runner exits without Effect's 15 seconds of grace, and the job is taken up again", () =>
    Effect.gen(function* () {
      const { database, runner, use, id, watcher } = yield* start
      runner.signal("SIGTERM")
      const { stdout } = yield* Effect.timeout(runner.exit, "14 seconds")
      const checkpoint = Number(/stopped \w+ at (\d+)/.exec(stdout)?.[1])
      expect(yield* use(Count.get(id))).toMatchObject({ status: "queued", progress: checkpoint })
      const next = yield* startRunner(database)
      expect(yield* Fiber.join(watcher)).toEqual({ runner: next.port, checkpoint, prepared: runner.port })
    })
  )
})

describe("two runners on PostgreSQL", () => {
  /** Starts jobs until each runner has some. */
  const spread = Effect.gen(function* () {
    const database = postgres.createDatabase()
    const [victim, survivor] = yield* Effect.all([startRunner(database), startRunner(database)], { concurrency: 2 })
    const { use } = yield* boot(joinCluster(database))
    const ids: Array<string> = []
    const on = (runner: typeof victim) =>
      ids.filter((id) => runner.printed(`began ${id}`) && !runner.printed(`stopped ${id}`))
    while (on(victim).length < 3 || on(survivor).length < 3) {
      const id = yield* use(Count.start())
      yield* use(until(progressOf(id), (progress) => progress > 0))
      ids.push(id)
    }
    return { victim, survivor, use, lost: on(victim), kept: on(survivor) }
  })

  it.live("when one is killed, the other finishes its jobs, and its own run on undisturbed", () =>
    Effect.gen(function* () {
      const { victim, survivor, use, lost, kept } = yield* spread
      victim.signal("SIGKILL")
      for (const id of lost)
        expect(yield* use(Count.watch(id))).toMatchObject({ runner: survivor.port, prepared: victim.port })
      for (const id of kept)
        expect([(yield* use(Count.get(id))).status, survivor.printed(`stopped ${id}`)]).toEqual(["running", false])
    })
  )

  it.live("when one is killed, its job moves though the database takes a second to hand it on", () =>
    Effect.gen(function* () {
      const { database, runner: first, use } = yield* startCluster(postgres.createDatabase())
      const id = yield* use(Count.start())
      yield* use(until(progressOf(id), (progress) => progress > 0))
      first.signal("SIGKILL")
      yield* PgClient.PgClient.use((sql) =>
        Effect.all([
          sql`CREATE FUNCTION slowly() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM pg_sleep(1); RETURN NULL; END'`,
          sql`CREATE TRIGGER slowly BEFORE UPDATE OF last_read ON cluster_messages EXECUTE FUNCTION slowly()`
        ])
      ).pipe(Effect.provide(PgClient.layer({ url: Redacted.make(database) })))
      const second = yield* startRunner(database)
      expect(yield* use(Count.watch(id))).toMatchObject({ runner: second.port, prepared: first.port })
    })
  )

  it.live("when a frozen one comes back, its runs stop and change no result", () =>
    Effect.gen(function* () {
      const { victim, survivor, use, lost } = yield* spread
      const outputs = use(Effect.forEach(lost, (id) => Sipper.output(Count.watch(id))))
      const before = yield* Effect.acquireUseRelease(
        Effect.sync(() => victim.signal("SIGSTOP")),
        () => outputs,
        () => Effect.sync(() => victim.signal("SIGCONT"))
      )
      expect(before.map(({ runner }) => runner)).toEqual(lost.map(() => survivor.port))
      for (const id of lost) yield* victim.prints(`stopped ${id}`)
      expect(yield* outputs).toEqual(before)
      expect(yield* use(Effect.forEach(lost, progressOf))).toEqual(before.map(({ checkpoint }) => checkpoint))
    })
  )

  it.live("when one joins, a running job moves to it and goes on from its checkpoint", () =>
    Effect.gen(function* () {
      const { database, runner: first, use } = yield* startCluster(postgres.createDatabase())
      // Each job moves with a chance of a half.
      const ids = yield* use(Effect.replicateEffect(Count.start(), 24))
      for (const id of ids) yield* use(until(progressOf(id), (progress) => progress > 0))
      const second = yield* startRunner(database)
      const moved = yield* use(Effect.raceAll(ids.map((id) => Sipper.output(Count.watch(id)))))
      expect(moved).toMatchObject({ runner: second.port, prepared: first.port })
      expect((yield* use(Count.list({ status: "failed" }))).jobs).toEqual([])
    })
  )

  it.live("when one joins, a job that succeeds as it is about to move runs its finalizers", () =>
    Effect.gen(function* () {
      const { database, runner: first, use } = yield* startCluster(postgres.createDatabase())
      const ids = yield* use(Effect.replicateEffect(Hold.start(), 24))
      for (const id of ids) yield* first.prints(`holds ${id}`)
      yield* startRunner(database)
      // By then the first knows of the second, and its jobs still have most of Effect's 15 seconds.
      yield* Effect.sleep("3 seconds")
      first.signal("SIGUSR2")
      for (const id of ids) yield* first.prints(`finalized ${id}`)
    })
  )
})
