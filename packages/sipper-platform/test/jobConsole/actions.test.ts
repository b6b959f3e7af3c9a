// What a POST does, and when it does nothing.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, Fiber } from "effect"
import * as Job from "sipper-platform/Job"
import { Export } from "../job/fixtures.ts"
import { consoleOf } from "./client.ts"
import { makeDatabase, outage } from "./database.ts"

const cancelledJob = Effect.tap(Export.start({ file: "a" }), (id) => Export.cancel(id))

it.effect("two identical requests at once act once, and hold up no other job", () => {
  const { before, layer } = makeDatabase()
  return Effect.gen(function* () {
    const [job, other] = [yield* cancelledJob, yield* cancelledJob]
    const { post } = yield* consoleOf([Export])
    const retry = { kind: "Export", job, attempt: "1", action: "retry" }
    const [began, mayEnd] = [yield* Deferred.make<void>(), yield* Deferred.make<void>()]
    before.retry = Effect.andThen(Deferred.succeed(began, undefined), Deferred.await(mayEnd))
    const first = yield* Effect.forkChild(post(retry))
    yield* Deferred.await(began)
    delete before.retry

    expect((yield* post(retry)).status).toBe(409)
    expect((yield* post({ ...retry, job: other })).status).toBe(200)
    yield* Deferred.succeed(mayEnd, undefined)
    expect((yield* Fiber.join(first)).status).toBe(200)
    expect(yield* Export.get(job)).toMatchObject({ status: "queued", attempt: 2 })
  }).pipe(Effect.provide(layer))
})

it.effect("a job that has ended again since the operator saw it is neither retried nor removed", () =>
  Effect.gen(function* () {
    const job = yield* cancelledJob
    yield* Effect.andThen(Export.retry(job), Export.cancel(job))
    const { post } = yield* consoleOf([Export])
    for (const action of ["retry", "remove"]) {
      const answer = yield* post({ kind: "Export", job, attempt: "1", action })
      expect(answer).toMatchObject({ status: 409, text: "The Export job has run again since, so nothing was done." })
    }
    expect(yield* Export.get(job)).toMatchObject({ status: "cancelled", attempt: 2 })
  }).pipe(Effect.provide(Job.layerMemory))
)

it.effect("an action that cannot be done says why", () =>
  Effect.gen(function* () {
    const query = { kind: "Export", job: yield* Export.start({ file: "a" }), attempt: "1" }
    const { post } = yield* consoleOf([Export])
    const answers = yield* Effect.forEach(
      [
        query,
        { ...query, action: "remove" },
        { ...query, job: "gone", action: "cancel" },
        "?kind=Export&action=cancel"
      ],
      (each) => Effect.map(post(each), ({ status, text }) => `${status} ${text}`)
    )
    expect(answers).toEqual([
      "400 There is no such action.",
      "400 The Export job has not ended, but is queued",
      "404 That job is not there any more.",
      "404 That job is not there any more."
    ])
    expect(yield* Job.counts).toMatchObject({ Export: { queued: 1 } })
  }).pipe(Effect.provide(Job.layerMemory))
)

it.effect("an action says that the database fails, and can be repeated when it is back", () => {
  const { before, layer } = makeDatabase()
  return Effect.gen(function* () {
    const pause = (yield* consoleOf([Export])).post({ kind: "Export", action: "pause" })
    before.setPaused = outage
    expect(yield* pause).toMatchObject({ status: 503, text: "The disk is full" })
    delete before.setPaused
    expect((yield* pause).status).toBe(200)
  }).pipe(Effect.provide(layer))
})

it.effect("an action leaves a newer job with the same id alone", () =>
  Effect.gen(function* () {
    const job = yield* Export.start({ file: "a" }, { id: "same" })
    const answer = yield* (yield* consoleOf([Export])).post({ kind: "Export", job, action: "cancel", created: "-1" })
    expect([answer.status, (yield* Export.get(job)).status]).toEqual([409, "queued"])
  }).pipe(Effect.provide(Job.layerMemory))
)
