import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option } from "effect"
import { HttpApiError, OpenApi } from "effect/http-api"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { Export, puppets, Quota, reasonOf } from "../job/fixtures.ts"
import { Api, ask, clientFor, serve } from "./server.ts"

const start = Effect.gen(function* () {
  const [work, http] = [puppets(), serve()]
  yield* Layer.build(Layer.provide(Layer.merge(work.layer, http.layer), Job.layerMemory))
  return { next: work.next, origin: http.origin(), ann: yield* clientFor(http.origin(), "ann") }
})

it.live("a client starts, watches, gets and lists a job", () =>
  Effect.gen(function* () {
    const { ann, next } = yield* start
    const id = yield* ann.start({ file: "a" })
    expect(id).toMatch(/^[0-9a-f]{32}$/)
    const run = yield* next
    const watcher = yield* Sipper.start(ann.watch(id))
    yield* run.send(1)
    expect(yield* watcher.sip).toEqual(Option.some(1))
    yield* Effect.andThen(run.send(2), run.end(Effect.succeed("a.zip")))
    expect(yield* Sipper.runCollect(watcher)).toEqual({ progress: [2], output: "a.zip" })

    const job = {
      id,
      payload: { file: "a" },
      status: "succeeded",
      createdAt: expect.any(Date),
      attempt: 1,
      startedAt: expect.any(Date),
      endedAt: expect.any(Date),
      progress: 2,
      output: "a.zip"
    }
    expect(yield* ann.get(id)).toEqual(job)
    yield* ann.start({ file: "b" })
    const { next: after } = yield* ann.list({ limit: 1 })
    expect(yield* ann.list({ after, status: undefined })).toEqual({ jobs: [job] })
    expect(yield* ann.list({ status: "succeeded" })).toEqual({ jobs: [job] })
  })
)

it.live("a job's own error and a cancellation reach the client with their types", () =>
  Effect.gen(function* () {
    const { ann, next } = yield* start
    const failed = yield* ann.start({ file: "a" })
    yield* (yield* next).end(Effect.fail(new Quota({ limit: 3 })))
    expect(yield* Effect.flip(ann.watch(failed))).toStrictEqual(new Quota({ limit: 3 }))
    expect((yield* ann.get(failed)).error).toBeInstanceOf(Quota)

    const id = yield* ann.start({ file: "b" })
    const run = yield* next
    expect([yield* ann.cancel(id), yield* ann.cancel(failed)]).toEqual(["cancelled", "failed"])
    yield* run.stopped
    expect((yield* reasonOf(ann.watch(id)))._tag).toBe("Cancelled")
  })
)

it.live("another owner's job is answered as one that does not exist, and its id can be chosen freely", () =>
  Effect.gen(function* () {
    const { ann, next, origin } = yield* start
    const bob = yield* clientFor(origin, "bob")
    const id = yield* ann.start({ file: "hers" }, { id: "a b/ü" })
    const run = yield* next
    for (const [method, suffix] of [
      ["GET", ""],
      ["GET", "/events"],
      ["POST", "/cancel"]
    ] as const) {
      const asBob = (id: string) =>
        Effect.map(
          ask(`${origin}/exports/${id}${suffix}`, { method, headers: { "x-user": "bob" } }),
          ({ status, text }) => ({ status, text })
        )
      expect(yield* asBob(id)).toEqual({ ...(yield* asBob("unknown")), status: 404 })
    }
    expect((yield* ask(`${origin}/exports?owner=ann`, { headers: { "x-user": "bob" } })).text).toBe('{"jobs":[]}')

    for (const chosen of [id, "a b/ü"]) {
      expect(yield* bob.start({ file: "his" }, { id: chosen })).not.toBe(id)
      expect((yield* bob.get(chosen)).payload.file).toBe("his")
      yield* bob.cancel(chosen)
    }
    yield* run.end(Effect.succeed("done"))
    expect([yield* ann.watch(id), yield* ann.watch("a b/ü"), (yield* ann.list()).jobs.length]).toEqual([
      "done",
      "done",
      1
    ])
  })
)

it.live("a client cannot choose a priority, a delay or an owner", () =>
  Effect.gen(function* () {
    const [work, http] = [puppets({ concurrency: 1 }), serve()]
    yield* Layer.build(Layer.provide(Layer.merge(work.layer, http.layer), Job.layerMemory))
    const post = (file: string, more = {}) =>
      ask(`${http.origin()}/exports`, { method: "POST", body: JSON.stringify({ payload: { file }, ...more }) })
    yield* post("first")
    let run = yield* work.next
    yield* Effect.andThen(post("second"), post("third", { priority: 9, delay: "1 day", owner: "bob" }))
    for (const file of ["second", "third"]) {
      run = yield* Effect.andThen(run.end(Effect.succeed("")), work.next)
      expect(run).toMatchObject({ file, owner: "ann" })
    }
  })
)

it.live("a client is told when a job is due, but not its priority", () =>
  Effect.gen(function* () {
    const http = serve()
    yield* Layer.build(http.layer)
    const id = yield* Export.start({ file: "a" }, { owner: "ann", priority: 9, delay: 60_000 })
    const info = yield* (yield* clientFor(http.origin(), "ann")).get(id)
    expect([Number(info.dueAt) - Number(info.createdAt), "priority" in info]).toEqual([60_000, false])
  }).pipe(Effect.provide(Job.layerMemory))
)

it.live("a request with no owner is refused, and a watch does not try again", () =>
  Effect.gen(function* () {
    const nobody = yield* clientFor((yield* start).origin)
    for (const call of [
      nobody.start({ file: "a" }),
      nobody.list(),
      nobody.get("a"),
      nobody.watch("a"),
      nobody.cancel("a")
    ]) {
      expect(yield* Effect.flip<unknown, unknown, never>(call)).toBeInstanceOf(HttpApiError.Unauthorized)
    }
  })
)

it.live("the answers have their documented form", () =>
  Effect.gen(function* () {
    const { next, origin } = yield* start
    const started = yield* ask(`${origin}/exports`, { method: "POST", body: '{"payload":{"file":"a"}}' })
    expect(started.status).toBe(202)
    const run = yield* next
    expect(JSON.parse(started.text)).toEqual({ id: run.id })
    yield* Effect.andThen(run.send(1), run.end(Effect.succeed("a.zip")))
    expect(yield* ask(`${origin}/exports/${run.id}/events`)).toMatchObject({
      status: 200,
      headers: {
        "content-type": "text/event-stream",
        "cache-control": "no-store, no-transform",
        "x-accel-buffering": "no"
      },
      text: ': open\n\ndata: {"_tag":"Progress","progress":1}\n\ndata: {"_tag":"Done","output":"a.zip"}\n\n'
    })

    yield* ask(`${origin}/exports`, { method: "POST", body: '{"payload":{"file":"b"},"id":"b"}' })
    expect((yield* ask(`${origin}/exports/b/cancel`, { method: "POST" })).text).toBe('{"status":"cancelled"}')
    const error = '{"_tag":"JobError","reason":{"_tag":"Cancelled","description":"The Export job was cancelled"}}'
    expect((yield* ask(`${origin}/exports/b/events`)).text).toBe(
      `: open\n\nevent: effect/http-api/stream/failure\ndata: [{"_tag":"Fail","error":${error}}]\n\n`
    )
  })
)

it("OpenAPI has each call with its statuses, and the job's Schemas", () => {
  const { paths, components } = OpenApi.fromApi(Api)
  const statuses = Object.entries(paths).flatMap(([path, methods]) =>
    (["post", "get"] as const).flatMap((method) =>
      methods[method] ? `${method} ${path}: ${Object.keys(methods[method].responses).join(" ")}` : []
    )
  )
  expect(statuses).toEqual([
    "post /exports: 202 400 401 413 503",
    "get /exports: 200 400 401 503",
    "get /exports/events: 200 400 401 404 500 503",
    "get /exports/{id}: 200 400 401 404 500 503",
    "get /exports/{id}/events: 200 400 401 404 503",
    "post /exports/{id}/cancel: 200 400 401 404 503"
  ])
  expect(paths["/exports"]?.get?.parameters).toMatchObject([
    { name: "status", schema: { enum: expect.arrayContaining(["scheduled", "running", "cancelled"]) } },
    { name: "limit", schema: { type: "integer", maximum: 200 } },
    { name: "after" }
  ])
  expect(components.schemas.ExportJob).toMatchObject({
    properties: { payload: { required: ["file"] }, output: { type: "string" } }
  })
})
