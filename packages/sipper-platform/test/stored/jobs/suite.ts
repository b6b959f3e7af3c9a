// Jobs go on from a database that a release stored. `../fixtures/README.md` lists its jobs. These tests use the public
// API alone, so they hold for any engine. `sqlite.test.ts` runs them, and `e2e/jobs` runs them on PostgreSQL.
import { readFileSync } from "node:fs"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import type { SqlClient } from "effect/sql"
import { DurableDeferred } from "effect/workflow"
import { Sipper } from "sipper"
import { jobsOn } from "../../job/backends.ts"
import { reasonOf, until } from "../../job/fixtures.ts"
import { Approval, Charge, Deploy, Export, makeWorkers, Order, Quota, Reindex, Remind, Trip } from "./kinds.ts"
import { version3 } from "./version3.ts"

const read = (release: string, name: string, folder = "jobs") =>
  readFileSync(new URL(`../fixtures/${release}/${folder}/${name}`, import.meta.url), "utf8")

type Dialect = "sqlite" | "postgres"

/** Makes a new database from the text of a dump. */
type Restore = (dump: string) => Layer.Layer<SqlClient.SqlClient, unknown>

export const describeReleasedJobs = (dialect: Dialect, restore: Restore) => {
  describe.each(["c1d63cc", "0.2.0"])("stored by %s", (release) => storedBy(release, dialect, restore))
  version3(() => restore(read("0.2.0", `${dialect}.sql`, "jobs-3")))
}

const storedBy = (release: string, dialect: Dialect, restore: Restore) => {
  const saved: Record<"ownedId" | "randomId" | "token" | "racingToken" | "idempotencyKey", string> = JSON.parse(
    read("c1d63cc", `${dialect}.json`)
  )
  const withoutWorkers = () => jobsOn(restore(read(release, `${dialect}.sql`)))
  type Services = Layer.Success<ReturnType<typeof withoutWorkers>>

  const withWorkers = (
    name: string,
    test: (done: (job: string) => ReadonlyArray<string>) => Effect.Effect<void, unknown, Services>
  ) =>
    it.live(name, () => {
      const { done, layer } = makeWorkers()
      return Effect.provide(test(done), Layer.provideMerge(layer, withoutWorkers()))
    })

  it.live("every job is listed, newest first, with its payload and status", () =>
    Effect.gen(function* () {
      const { jobs, unreadable = [] } = yield* Export.list()
      expect(jobs.map(({ id, payload, status }) => [id, payload.rows, status])).toEqual([
        ["queued", 2, "queued"],
        ["killed", 6, expect.stringMatching(/running|queued/)],
        [saved.randomId, 1, "succeeded"],
        [saved.ownedId, 2, "succeeded"],
        ["cancelled", 5, "cancelled"],
        ["died", 1, "failed"],
        ["failed", 2000, "failed"],
        ["succeeded", 3, "succeeded"]
      ])
      expect(unreadable).toEqual([])
      expect(new Date(jobs[0]!.createdAt).toISOString()).toMatch(/^2026-01-01T00:00/)
    }).pipe(Effect.provide(withoutWorkers()))
  )

  it.live("a job that waited durably is waiting", () =>
    Effect.gen(function* () {
      const jobs = [yield* Remind.get("distant"), yield* Order.get("waiting"), yield* Order.get("racing")]
      expect(jobs.map(({ status }) => status)).toEqual(["waiting", "waiting", "waiting"])
    }).pipe(Effect.provide(withoutWorkers()))
  )

  withWorkers("a job that had ended gives its result, and does not run again", (done) =>
    Effect.gen(function* () {
      // By the time that this one has run, the others have had their chance.
      yield* Export.watch("queued")
      expect(yield* Sipper.runCollect(Export.watch("succeeded"))).toEqual({
        progress: [{ completed: 3, total: 3 }],
        output: { rows: 3, from: 0 }
      })
      expect(yield* Export.watch(saved.randomId)).toEqual({ rows: 1, from: 0 })
      expect(yield* Effect.flip(Export.watch("failed"))).toStrictEqual(new Quota({ limit: 1000 }))
      expect((yield* reasonOf(Export.watch("died")))._tag).toBe("Died")
      expect((yield* reasonOf(Export.watch("cancelled")))._tag).toBe("Cancelled")
      expect((yield* Export.get("cancelled")).progress).toEqual({ completed: 4, total: 5 })
      expect(["succeeded", "failed", "died", "cancelled"].flatMap((id) => done(`Export ${id}`))).toEqual([])
    })
  )

  withWorkers("an owner's job is still theirs alone, under the id that they chose", () =>
    Effect.gen(function* () {
      expect(yield* Export.get("march", { owner: "ada" })).toMatchObject({ id: saved.ownedId, owner: "ada" })
      expect((yield* Export.list({ owner: "ada" })).jobs.map(({ id }) => id)).toEqual([saved.ownedId])
      expect((yield* reasonOf(Export.get(saved.ownedId, { owner: "bob" })))._tag).toBe("NotFound")
    })
  )

  withWorkers("a chosen id is still taken, and a new job can start", () =>
    Effect.gen(function* () {
      const run = (options: { id: string; owner?: string }) =>
        Effect.flatMap(Export.start({ rows: 9 }, options), Export.watch)
      expect((yield* run({ id: "succeeded" })).rows).toBe(3)
      expect((yield* run({ id: "march", owner: "ada" })).rows).toBe(2)
      expect((yield* run({ id: "new" })).rows).toBe(9)
      expect((yield* Export.list({ limit: 1 })).jobs[0]?.id).toBe("new")
    })
  )

  withWorkers("a queued job runs, and one that was killed or stopped goes on from its checkpoint", (done) =>
    Effect.gen(function* () {
      expect(yield* Export.watch("queued")).toEqual({ rows: 2, from: 0 })
      expect(yield* Export.watch("killed")).toEqual({ rows: 6, from: 4 })
      expect(yield* Reindex.watch("stopped")).toBe(7)
      expect([done("Export queued"), done("Export killed")]).toEqual([["run"], ["run"]])
    })
  )

  withWorkers("finished steps are not repeated, and the one that was begun keeps its idempotency key", (done) =>
    Effect.gen(function* () {
      const output = yield* Charge.watch("paying")
      expect(output).toEqual(["reserve by the release", "quote by the release", saved.idempotencyKey])
      expect(done("Charge paying")).toEqual(["pay"])
    })
  )

  withWorkers("a durable sleep ends if its time has come, and otherwise goes on", (done) =>
    Effect.gen(function* () {
      expect(yield* Remind.watch("due")).toEqual(["draft by the release", "send today"])
      expect(yield* Order.watch("overdue")).toEqual(["ask by the release", "expired"])
      expect(yield* Remind.cancel("distant")).toBe("cancelled")
      expect([done("Remind due"), done("Order overdue"), done("Remind distant")]).toEqual([["send"], [], []])
    })
  )

  withWorkers("a token still completes its job, and an answer that was stored is not lost", (done) =>
    Effect.gen(function* () {
      expect(yield* Order.watch("answered")).toEqual(["ask by the release", "approved before the upgrade"])
      for (const [id, token] of Object.entries({ waiting: saved.token, racing: saved.racingToken })) {
        yield* DurableDeferred.succeed(Approval, { token: DurableDeferred.Token.make(token), value: `yes to ${id}` })
        expect(yield* Order.watch(id)).toEqual(["ask by the release", `yes to ${id}`])
      }
      expect(["answered", "waiting", "racing"].flatMap((id) => done(`Order ${id}`))).toEqual([])
    })
  )

  withWorkers("compensations that were due run, and so do those of a job that is cancelled now", (done) =>
    Effect.gen(function* () {
      const expectUndone = Effect.fnUntraced(function* (id: string) {
        const deeds = Effect.sync(() => done(`Trip ${id}`))
        expect(yield* until(deeds, ({ length }) => length >= 2)).toEqual([
          "undo hotel by the release",
          "undo flight by the release"
        ])
      })
      yield* expectUndone("cancelled")
      yield* expectUndone("failed")
      expect(yield* Effect.flip(Trip.watch("failed"))).toStrictEqual(new Quota({ limit: 2 }))
      expect(done("Trip waiting")).toEqual([])
      expect(yield* Trip.cancel("waiting")).toBe("cancelled")
      yield* expectUndone("waiting")
    })
  )

  withWorkers("a job's tree of tasks can be read", () =>
    Effect.gen(function* () {
      const { progress } = yield* Deploy.get("deployed")
      expect(progress?.tasks).toMatchObject([
        { label: "deploy", outcome: "success" },
        { label: "install" },
        { label: "build", outcome: "success", log: ["compiling", "linking"] },
        { label: "upload", outcome: "failure", log: ["connecting"] },
        { label: "announce" }
      ])
    })
  )
}
