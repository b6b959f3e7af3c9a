// What the client's `watchList` and `connected` make of a server that comes and goes.
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Queue, Stream } from "effect"
import { HttpApiError } from "effect/http-api"
import { TestClock } from "effect/testing"
import type { ServerResponse } from "node:http"
import { collectLogs } from "../job/fixtures.ts"
import { skipSleeps } from "../skipSleeps.ts"
import { events, json, scripted } from "./scripted.ts"

/** The tests' times count from here. */
const epoch = 1_000_000
const lag = 60_000

const job = (id: string, status: string, createdAt: number) => ({
  id,
  status,
  payload: { file: id },
  createdAt: new Date(epoch + createdAt)
})
const told = (...args: Parameters<typeof job>) => `data: ${JSON.stringify(job(...args))}\n\n`
const ready = (time: number) => `event: ready\ndata: ${JSON.stringify(new Date(epoch + time))}\n\n`
const refusal = (_tag: string) => JSON.stringify({ _tag: "JobError", reason: { _tag, description: "" } })
const page = (response: ServerResponse) => response.writeHead(200, { "content-type": "text/html" }).end("<p>Sign in")

const start = Effect.gen(function* () {
  const { client, responses } = yield* scripted
  const next = Queue.take(responses)
  const pauses: Array<number> = []
  const seen = yield* Stream.toQueue(
    Stream.map(client.watchList(), ({ id, status }) => `${id} ${status}`),
    { capacity: "unbounded" }
  ).pipe(skipSleeps("4 seconds", pauses))
  const asked = (url: string) =>
    Effect.tap(next, ({ req }) => Effect.sync(() => expect(req.url).toBe(`/exports${url}`)))
  return { client, next, seen, asked, pauses }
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
    // The second meets a page that does not say what it is, and the third an error of the proxy's.
    events(yield* next).write(after)
    ;(yield* asked("/ends")).end("Sign in")
    events(yield* next).write(after)
    ;(yield* asked("/ends")).writeHead(500, json).end("{}")
    const stream = events(yield* next)
    stream.write(after)
    ;(yield* asked("/ends")).writeHead(200, json).end(JSON.stringify(job("ends", "failed", 2)))
    const newest = { jobs: [job("newer", "failed", 21), job("brief", "succeeded", 12)], next: "more" }
    ;(yield* asked("")).writeHead(200, json).end(JSON.stringify(newest))
    const older = {
      jobs: [job("told", "cancelled", 11), job("untold", "failed", 11 - lag), job("old", "failed", 3 - lag)],
      next: "needless"
    }
    ;(yield* asked("?after=more")).writeHead(200, json).end(JSON.stringify(older))
    stream.write(told("newer", "queued", 21))
    expect(yield* Queue.takeN(seen, 8)).toEqual([
      ...Array<string>(4).fill("goes-on waiting"),
      "ends failed",
      "brief succeeded",
      "untold failed",
      "newer queued"
    ])
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("a first connection that is cut before it is ready is caught up on, however long the cut", () =>
  Effect.gen(function* () {
    const { next, seen, asked } = yield* start
    events(yield* next).end(": open\n\n")
    const stream = events(yield* next)
    yield* TestClock.adjust(5 * lag)
    stream.write(ready(5 * lag))
    const jobs = [job("brief", "succeeded", 1), job("old", "failed", -2 * lag)]
    ;(yield* asked("")).writeHead(200, json).end(JSON.stringify({ jobs }))
    stream.write(told("new", "queued", 5 * lag))
    expect(yield* Queue.takeN(seen, 2)).toEqual(["brief succeeded", "new queued"])
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("the pauses grow while a list's connections end at once, though each gives a job", () =>
  Effect.gen(function* () {
    const { next, pauses } = yield* start
    for (let n = 0; n < 4; n++) events(yield* next).end(told("a", "queued", 1))
    yield* next
    expect(pauses.at(-1)).toBeGreaterThanOrEqual(2000)
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("a stream that is renewed turns `connected` false only if a job was removed in between", () =>
  Effect.gen(function* () {
    const { client, next, seen, asked } = yield* start
    let stream = events(yield* next)
    stream.write(ready(0) + told("a", "queued", 1))
    yield* Queue.take(seen)
    const connected = yield* Stream.toQueue(client.connected, { capacity: "unbounded" })
    expect(yield* Queue.take(connected)).toBe(true)
    const renew = Effect.gen(function* () {
      yield* TestClock.adjust(lag)
      stream.end()
      stream = events(yield* next)
    })

    yield* renew
    stream.write(told("a", "queued", 1) + ready(lag) + told("a", "running", 1))
    ;(yield* asked("")).writeHead(200, json).end('{"jobs":[]}')
    yield* Queue.takeN(seen, 2)
    expect(yield* Queue.size(connected)).toBe(0)

    yield* renew
    stream.write(ready(2 * lag))
    ;(yield* asked("/a")).writeHead(404, json).end(refusal("NotFound"))
    ;(yield* asked("")).writeHead(200, json).end('{"jobs":[]}')
    expect(yield* Queue.takeN(connected, 2)).toEqual([false, true])
  })
)

it.effect.each([
  ["was removed", 404, "NotFound"],
  ["became unreadable", 500, "Died"]
] as const)("a job that %s meanwhile is asked for once", ([, status, reason]) =>
  Effect.gen(function* () {
    const { next, seen, asked } = yield* start
    events(yield* next).end(told("gone", "queued", 1) + ready(10))
    yield* Queue.take(seen)
    events(yield* next).end(ready(20))
    ;(yield* asked("/gone")).writeHead(status, json).end(refusal(reason))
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
