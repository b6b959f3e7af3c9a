// What the client's `watchList` and `connected` make of a server that comes and goes.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Queue, Stream } from "effect"
import { HttpApiError } from "effect/http-api"
import { TestClock } from "effect/testing"
import type { ServerResponse } from "node:http"
import { collectLogs } from "../job/fixtures.ts"
import { skipSleeps } from "../skipSleeps.ts"
import { events, json, scripted } from "./scripted.ts"

const job = (id: string, status: string, createdAt: number) => ({
  id,
  status,
  payload: { file: id },
  createdAt: new Date(createdAt)
})
const told = (...args: Parameters<typeof job>) => `data: ${JSON.stringify(job(...args))}\n\n`
const ready = (time: number) => `event: ready\ndata: ${JSON.stringify(new Date(time))}\n\n`
const refusal = (_tag: string) => JSON.stringify({ _tag: "JobError", reason: { _tag, description: "" } })
const page = (response: ServerResponse) => response.writeHead(200, { "content-type": "text/html" }).end("<p>Sign in")

const start = Effect.gen(function* () {
  const { client, responses } = yield* scripted
  const next = Queue.take(responses)
  const seen = yield* Stream.toQueue(
    Stream.map(client.watchList(), ({ id, status }) => `${id} ${status}`),
    { capacity: "unbounded" }
  ).pipe(skipSleeps("4 seconds", []))
  const asked = (url: string) =>
    Effect.tap(next, ({ req }) => Effect.sync(() => expect(req.url).toBe(`/exports${url}`)))
  return { next, seen, asked }
})

it.effect("a new connection asks for the ends that were missed, and for nothing that it was told", () =>
  Effect.gen(function* () {
    const { next, seen, asked } = yield* start
    const before = [told("goes-on", "running", 1), told("ends", "running", 2), ready(10), told("told", "cancelled", 11)]
    events(yield* next).end(before.join(""))
    expect(yield* Queue.takeN(seen, 3)).toEqual(["goes-on running", "ends running", "told cancelled"])

    // The first try to catch up meets a proxy's page.
    const after = told("goes-on", "waiting", 1) + ready(20)
    events(yield* next).write(after)
    page(yield* asked("/ends"))
    const stream = events(yield* next)
    stream.write(after)
    ;(yield* asked("/ends")).writeHead(200, json).end(JSON.stringify(job("ends", "failed", 2)))
    const newest = { jobs: [job("newer", "failed", 21), job("brief", "succeeded", 12)], next: "more" }
    ;(yield* asked("")).writeHead(200, json).end(JSON.stringify(newest))
    const older = {
      jobs: [job("told", "cancelled", 11), job("untold", "failed", 10), job("old", "failed", 3)],
      next: "needless"
    }
    ;(yield* asked("?after=more")).writeHead(200, json).end(JSON.stringify(older))
    stream.write(told("newer", "queued", 21))
    expect(yield* Queue.takeN(seen, 6)).toEqual([
      "goes-on waiting",
      "goes-on waiting",
      "ends failed",
      "brief succeeded",
      "untold failed",
      "newer queued"
    ])
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("a job that was removed meanwhile is asked for once", () =>
  Effect.gen(function* () {
    const { next, seen, asked } = yield* start
    events(yield* next).end(told("gone", "queued", 1) + ready(10))
    yield* Queue.take(seen)
    events(yield* next).end(ready(20))
    ;(yield* asked("/gone")).writeHead(404, json).end(refusal("NotFound"))
    ;(yield* asked("")).writeHead(200, json).end('{"jobs":[]}')
    events(yield* next).write(ready(30))
    yield* asked("")
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("a page, a 503 and a server without the endpoint are tried again, and a 401 ends the stream", () =>
  Effect.gen(function* () {
    const { next, seen } = yield* start
    page(yield* next)
    ;(yield* next).writeHead(503, json).end(refusal("Unavailable"))
    ;(yield* next).writeHead(404, json).end(refusal("NotFound"))
    ;(yield* next).writeHead(401, json).end('{"_tag":"Unauthorized"}')
    expect(yield* Effect.flip(Queue.take(seen))).toBeInstanceOf(HttpApiError.Unauthorized)
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("`connected` follows the link, which comments keep alive and 12 silent seconds end", () =>
  Effect.gen(function* () {
    const { client, responses } = yield* scripted
    const connected = yield* Stream.toQueue(client.connected, { capacity: "unbounded" })
    expect(yield* Queue.take(connected)).toBe(false)
    const infos = yield* Queue.unbounded<unknown>()
    const watcher = yield* Effect.forkChild(Stream.runForEach(client.watchList(), (info) => Queue.offer(infos, info)))
    const pass = (millis: number) => Effect.andThen(TestClock.withLive(Effect.sleep(1)), TestClock.adjust(millis))
    const open = Effect.gen(function* () {
      yield* Effect.replicateEffect(pass(1000), 4)
      const stream = events(yield* Queue.take(responses))
      stream.write(": open\n\n")
      expect(yield* Queue.take(connected)).toBe(true)
      return stream
    })

    ;(yield* open).destroy()
    expect(yield* Queue.take(connected)).toBe(false)

    // Nothing tells when the client has read a comment, so the steps leave room for many that are late.
    const stream = yield* open
    for (let step = 0; step < 60; step++) {
      yield* Effect.callback((resume) => void stream.write(": keepalive\n\n", () => resume(Effect.void)))
      yield* pass(500)
    }
    expect([yield* Queue.size(connected), yield* Queue.size(responses)]).toEqual([0, 0])
    stream.write(told("a", "queued", 1))
    yield* Effect.andThen(Queue.take(infos), pass(12_000))
    expect(yield* Queue.take(connected)).toBe(false)

    yield* Effect.andThen(open, Fiber.interrupt(watcher))
    expect(yield* Queue.take(connected)).toBe(false)
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("a job from a server that sends no `attempt` is read", () =>
  Effect.gen(function* () {
    const { client, responses } = yield* scripted
    const got = yield* Effect.forkChild(client.get("a"))
    ;(yield* Queue.take(responses)).writeHead(200, json).end(JSON.stringify(job("a", "running", 1)))
    expect(yield* Fiber.join(got)).toEqual({ ...job("a", "running", 1), attempt: 1 })
  })
)
