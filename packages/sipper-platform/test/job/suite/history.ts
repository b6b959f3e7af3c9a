// A job's earlier attempts, and the tasks that its newest run has left.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Layer, Option, Schedule, Schema, Stream } from "effect"
import { SqlClient } from "effect/sql"
import { Sipper, Task } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Backend, type Database, jobsOn } from "../backends.ts"
import { collectLogs, crash, Export, hasStatus, puppets, Quota, reasonOf, until } from "../fixtures.ts"

const times = { startedAt: expect.any(Date), endedAt: expect.any(Date) }

const statesOf = (tree: Task.Tree | undefined) => tree?.tasks.map(Task.stateOf).join(" ")

export const history = (backend: Backend) => {
  const quietly = () => Layer.merge(backend(), collectLogs().layer)

  it.live("history has every earlier attempt, also after a retry from nothing, and the Schedule starts afresh", () =>
    Effect.gen(function* () {
      const Flaky = Job.make("Flaky", { output: Schema.String, error: Quota, retry: Schedule.recurs(1) })
      const id = yield* Flaky.start(undefined, { owner: "ann" })
      expect(yield* Flaky.history(id)).toStrictEqual({ attempts: [] })
      expect((yield* reasonOf(Flaky.history(id, { owner: "bob" })))._tag).toBe("NotFound")
      yield* Effect.andThen(Flaky.cancel(id), Flaky.retry(id))
      const work = Flaky.toLayer((_, { attempt }) =>
        Sipper.fromEffect(
          attempt === 2
            ? Effect.die(new Error("no disk"))
            : attempt === 5
              ? Effect.succeed("done")
              : Effect.fail(new Quota({ limit: attempt }))
        )
      )
      yield* Layer.build(work)
      for (let n = 0; n < 2; n++) yield* Effect.andThen(Effect.exit(Flaky.watch(id)), Flaky.retry(id))
      expect(yield* Effect.flip(Flaky.watch(id))).toEqual(new Quota({ limit: 7 }))
      const failed = (attempt: number) => ({
        attempt,
        outcome: "failed",
        ...times,
        error: new Quota({ limit: attempt })
      })
      expect((yield* Flaky.history(id)).attempts).toStrictEqual([
        { attempt: 1, outcome: "cancelled", endedAt: expect.any(Date) },
        { attempt: 2, outcome: "failed", ...times, defect: "no disk" },
        failed(3),
        failed(4),
        { attempt: 5, outcome: "succeeded", ...times },
        failed(6)
      ])
      const { attempts } = yield* Job.make("Flaky", { error: Schema.Int }).history(id)
      const defect = "Its error was stored in a form that no longer fits its Schema"
      expect(attempts[2]).toStrictEqual({ attempt: 3, outcome: "failed", ...times, defect })
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  it.live("an attempt that is cancelled before it runs has nothing of the one before, and is retried once", () =>
    Effect.gen(function* () {
      const Flaky = Job.make("Flaky", { error: Quota, retry: Schedule.spaced("1 day") })
      yield* Layer.build(Flaky.toLayer(() => Sipper.fail(new Quota({ limit: 1 }))))
      const id = yield* Flaky.start()
      yield* Effect.all([hasStatus(Flaky, id, "scheduled"), Job.pause("Flaky"), Flaky.cancel(id)])
      const clicks = yield* Effect.replicateEffect(Effect.isSuccess(Flaky.retry(id)), 2, { concurrency: 2 })
      expect(clicks.filter(Boolean)).toHaveLength(1)
      expect((yield* Flaky.history(id)).attempts.slice(1)).toStrictEqual([
        { attempt: 2, outcome: "cancelled", endedAt: expect.any(Date) }
      ])
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  it.live("a child that its parent's retry has queued again keeps its failure", () =>
    Effect.gen(function* () {
      const Parent = Job.make("Parent", { error: Schema.Union([Quota, Job.JobError]), retry: Schedule.recurs(1) })
      const Child = Job.make("Child", { error: Quota })
      yield* Layer.build(Parent.toLayer(() => Child.child(undefined, { key: 1 })))
      yield* Layer.build(
        Child.toLayer((_, { attempt }) => Sipper.fromEffect(attempt > 1 ? Effect.void : new Quota({ limit: 1 })))
      )
      yield* Parent.watch(yield* Parent.start())
      expect((yield* Child.history((yield* Child.list()).jobs[0]!.id)).attempts).toStrictEqual([
        { attempt: 1, outcome: "failed", ...times, error: new Quota({ limit: 1 }) }
      ])
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )

  it.live("no task is left running by a cancel, a timeout or a failure, and a retry from nothing has no tasks", () =>
    Effect.gen(function* () {
      const cases = ["cancel", "timeout", "failure", "success"].flatMap((end) => [
        [end, false] as const,
        [end, true] as const
      ])
      const check = Effect.fnUntraced(function* ([end, isProgress]: (typeof cases)[number]) {
        const options = { retry: Schedule.spaced("1 day"), timeout: end === "timeout" ? 300 : undefined }
        const job = Job.make(`${end}-${isProgress}`, { ...options, progress: isProgress ? Task.Tree : Schema.Any })
        const result = yield* Deferred.make<void>()
        const step = Task.trackEffect(Deferred.await(result), "step")
        yield* Layer.build(job.toLayer(() => (isProgress ? Task.tree(step) : Sipper.fromEffect(step))))
        const id = yield* job.start()
        if (end !== "timeout") yield* until(job.history(id), ({ tasks }) => Boolean(tasks?.counts.running))
        if (end === "cancel") yield* job.cancel(id)
        if (end === "failure") yield* Deferred.die(result, "no disk")
        if (end === "success") yield* Deferred.succeed(result, undefined)
        yield* until(job.get(id), ({ status }) => status !== "running" && status !== "queued")
        expect(yield* Stream.runHead(job.tasks(id))).toMatchObject({ value: { counts: { running: 0 } } })
        yield* until(job.get(id), ({ worker }) => worker === undefined)
        const { tasks } = yield* job.history(id)
        if (end === "success") {
          yield* Effect.andThen(Job.pause(job.name), job.retry(id))
          expect(yield* job.history(id)).not.toHaveProperty("tasks")
        }
        return statesOf(tasks)
      })
      const stopped = expect.stringMatching(/^(interrupted|unknown)$/)
      expect(yield* Effect.forEach(cases, check, { concurrency: "unbounded" })).toEqual([
        "interrupted interrupted",
        stopped,
        "interrupted interrupted",
        stopped,
        "failure failure",
        "failure",
        "success success",
        "success"
      ])
    }).pipe(Effect.scoped, Effect.provide(quietly()))
  )
}

export const storedHistory = (database: Database) => {
  it.live("a crash is an attempt of which only the number is known, and its tasks' ends are unknown", () => {
    const { layer, next } = puppets()
    return Effect.gen(function* () {
      const id = yield* Export.start({ file: "a" })
      const lost = yield* next
      yield* until(Export.history(id), ({ tasks }) => statesOf(tasks) === "running")
      const { startedAt } = yield* Export.get(id)
      yield* until(Export.history(id), ({ workerSeenAt }) => workerSeenAt! > startedAt!)
      yield* Effect.all([Job.pause("Export"), crash(), lost.send(1), hasStatus(Export, id, "queued")])
      expect((yield* Export.history(id)).tasks).toMatchObject({
        tasks: [{ outcome: "unknown" }],
        counts: { running: 0, unknown: 1 },
        roots: { running: 0, unknown: 1 }
      })
      expect(yield* Export.history(id)).not.toHaveProperty("workerSeenAt")
      const watcher = yield* Effect.tap(Sipper.start(Export.tasks(id)), ({ sip }) => sip)
      const { runId } = (yield* Export.history(id)).tasks!
      yield* Job.resume("Export")
      const second = yield* next
      expect(Option.getOrThrow(yield* watcher.sip).runId).not.toBe(runId)
      yield* second.end(Effect.succeed("a secret"))
      yield* Effect.andThen(Export.watch(id), Export.retry(id))
      expect((yield* Export.history(id)).attempts).toStrictEqual([
        { attempt: 1, outcome: "crashed" },
        { attempt: 2, outcome: "succeeded", ...times }
      ])
      const sql = yield* SqlClient.SqlClient
      expect(JSON.stringify(yield* sql`SELECT exit FROM sipper_job_steps`)).not.toContain("secret")
    }).pipe(
      Effect.scoped,
      Effect.provide(layer.pipe(Layer.provideMerge(jobsOn(database())), Layer.provide(collectLogs().layer)))
    )
  })

  it.live("history has the newest 100 attempts, and reads a failure that was stored without its start", () =>
    Effect.gen(function* () {
      const sql = yield* SqlClient.SqlClient
      const id = yield* Export.start({ file: "a" })
      yield* sql`UPDATE sipper_jobs SET retries = 150`
      const exit = JSON.stringify({ at: 5, result: '{"_tag":"Quota","limit":3}', defect: null })
      yield* sql`INSERT INTO sipper_job_steps (serial, key, exit) SELECT serial, 'retry/149', ${exit} FROM sipper_jobs`
      const { attempts } = yield* Export.history(id)
      expect([attempts.length, attempts[0]?.attempt, attempts[99]]).toStrictEqual([
        100,
        51,
        { attempt: 150, outcome: "failed", endedAt: new Date(5), error: new Quota({ limit: 3 }) }
      ])
    }).pipe(Effect.provide(jobsOn(database())))
  )
}
