// `Job.list` with the kinds' declarations, and the facts that it gives of each job.
import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer, Redacted, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { DurableClock } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Backend, type Database, jobsOn } from "../backends.ts"
import { Export, hasStatus, until } from "../fixtures.ts"

type Filter = NonNullable<Parameters<typeof Job.list>[0]>

const Login = Job.make("Login", { payload: { password: Schema.Redacted(Schema.String) } })

const listed = (filter: Filter) =>
  Effect.map(Job.list(filter), ({ jobs }) => jobs.map(({ name, id }) => `${name[0]}${id}`).join(" "))

export const listing = (backend: Backend) => {
  it.live("Job.list leaves out the values that are longer than maxValueLength, and names them", () =>
    Effect.gen(function* () {
      const files = ["😀😀", "abcd", "abcde", "😀".repeat(20)]
      yield* Export.startMany(files.map((file) => ({ payload: { file } })))
      for (const kinds of [undefined, [Export], [Export, Login]]) {
        const { jobs } = yield* Job.list({ kinds, maxValueLength: '{"file":"abcd"}'.length })
        expect(jobs.toReversed().map(({ omitted, payload }) => omitted ?? payload)).toEqual([
          { file: "😀😀" },
          { file: "abcd" },
          ["payload"],
          ["payload"]
        ])
      }
      expect((yield* Effect.flip(Job.list({ maxValueLength: 1.5 }))).reason._tag).toBe("InvalidRequest")
    }).pipe(Effect.provide(backend()))
  )

  it.live("Job.list gives the jobs of some kinds in one order, decoded, and with any other filter", () =>
    Effect.gen(function* () {
      const kinds = [Export, Login]
      yield* Export.start({ file: "a" }, { id: "1" })
      yield* Login.start({ password: Redacted.make("hunter2") }, { id: "1" })
      yield* Job.make("Other").start(undefined, { id: "1" })
      yield* Export.cancel(yield* Export.start({ file: "b" }, { id: "2" }))
      const { jobs, next: after } = yield* Job.list({ kinds, limit: 2 })
      expect(jobs.map(({ payload }) => JSON.stringify(payload))).toEqual(['{"file":"b"}', '{"password":"<redacted>"}'])
      const cases: Array<[Filter, string]> = [
        [{ kinds: [Export, Login, Export] }, "E2 L1 E1"],
        [{ kinds, after }, "E1"],
        [{ kinds, status: "queued" }, "L1 E1"],
        [{ kinds, name: "Login" }, "L1"],
        [{ kinds, name: "Other" }, ""],
        [{ kinds, owner: "ann" }, ""],
        [{ kinds: [] }, ""],
        [{ kinds, id: "1" }, "L1 E1"],
        [{ id: "1" }, "O1 L1 E1"],
        [{ id: "1", after }, "E1"],
        [{ id: "2", status: "queued" }, ""],
        [{ id: "\0" }, ""],
        [{ id: "" }, ""]
      ]
      for (const [filter, expected] of cases) expect([filter, yield* listed(filter)]).toEqual([filter, expected])
    }).pipe(Effect.provide(backend()))
  )

  it.live("a job that no longer fits is listed with its facts, and with nothing of its values", () =>
    Effect.gen(function* () {
      const id = yield* Login.start({ password: Redacted.make("hunter2") })
      const password = Schema.String.check(Schema.makeFilter((text) => `${text} is too short`))
      expect((yield* Job.list({ kinds: [Job.make("Login", { payload: { password } })] })).jobs).toStrictEqual([
        {
          name: "Login",
          id,
          status: "queued",
          attempt: 1,
          createdAt: expect.any(Date),
          payload: undefined,
          unreadable: "Its payload was stored in a form that no longer fits its Schema"
        }
      ])
    }).pipe(Effect.provide(backend()))
  )

  it.live("a job's children are listed by kind, status and id", () =>
    Effect.gen(function* () {
      const [Parent, Child] = [Job.make("Parent", { error: Job.JobError }), Job.make("Child")]
      const children = Effect.forEach([Child, Job.make("Other")], (job) => job.child(undefined, { key: 1 }), {
        concurrency: 2
      })
      yield* Layer.build(Parent.toLayer(() => Sipper.fromEffect(Effect.asVoid(children))))
      const parent = { name: "Parent", id: yield* Parent.start() }
      yield* until(Job.list({ parent }), ({ jobs }) => jobs.length === 2)
      const { id } = (yield* Child.list()).jobs[0]!
      const stranger = yield* Child.start()
      const filters: Array<Filter> = [{}, { status: "queued" }, { id }, { status: "failed" }, { id: stranger }]
      const found = yield* Effect.forEach(filters, (filter) => listed({ ...filter, parent, kinds: [Child, Parent] }))
      expect(found).toEqual([`C${id}`, `C${id}`, `C${id}`, "", ""])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a job has its priority, and the time at which it will be queued", () =>
    Effect.gen(function* () {
      const Remind = Job.make("Remind")
      yield* Layer.build(Remind.toLayer(() => Sipper.fromEffect(DurableClock.sleep({ name: "a", duration: "1 day" }))))
      const delayed = yield* Remind.get(yield* Remind.start(undefined, { priority: -3, delay: 3_600_000 }))
      expect(delayed).toMatchObject({ priority: -3, dueAt: new Date(delayed.createdAt.getTime() + 3_600_000) })
      const { id, dueAt, createdAt } = yield* hasStatus(Remind, yield* Remind.start(), "waiting")
      expect(Math.floor((Number(dueAt) - Number(createdAt)) / 3_600_000)).toBe(24)
      yield* Remind.cancel(id)
      expect(Object.keys(yield* Remind.get(id)).filter((key) => key === "dueAt" || key === "priority")).toEqual([])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )
}

export const storedListing = (database: Database) => {
  it.live("the children of a parent that has a thousand are listed by status, without the jobs between them", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const parent = { name: "Export", id: yield* Export.start({ file: "a" }) }
      yield* Export.startMany(Array.makeBy(1001, (n) => ({ id: `${n}`, payload: { file: "a" }, delay: "1 day" })))
      yield* sql`UPDATE sipper_jobs SET parent = (SELECT MIN(serial) FROM sipper_jobs)
                WHERE status = 'scheduled' AND id <> '500'`
      yield* Effect.forEach(["0", "500", "1000"], (id) => Export.cancel(id))
      expect(yield* listed({ parent, status: "cancelled", kinds: [Export, Login] })).toBe("E1000 E0")
    }).pipe(Effect.provide(jobsOn(database())))
  )
}
