import { expect, it } from "@effect/vitest"
import { Effect, Layer, Queue, Stream } from "effect"
import { TestClock } from "effect/testing"
import * as Job from "sipper-platform/Job"
import { collectLogs, Export, puppets, reasonOf } from "../job/fixtures.ts"
import { ask, clientFor, serve } from "./server.ts"

const start = Effect.gen(function* () {
  const [work, http] = [puppets(), serve()]
  const context = yield* Layer.build(Layer.provideMerge(Layer.merge(work.layer, http.layer), Job.layerMemory))
  const ann = yield* clientFor(http.origin(), "ann")
  return { ...http, next: work.next, ann, use: Effect.provideContext(context) }
})

it.live("one connection tells of all an owner's jobs, and of those that end while it is cut", () =>
  Effect.gen(function* () {
    const { ann, next, server, use } = yield* start
    yield* use(Export.start({ file: "his" }, { owner: "bob", delay: "1 day" }))
    yield* use(Export.start({ file: "later" }, { owner: "ann", delay: "1 day" }))
    const infos = yield* Stream.toQueue(ann.watchList(), { capacity: "unbounded" })
    const latest: Record<string, string> = {}
    const shows = (expected: Record<string, string>) =>
      Effect.gen(function* () {
        while (Object.entries(expected).some(([file, state]) => latest[file] !== state)) {
          const { payload, status, progress } = yield* Queue.take(infos)
          latest[payload.file] = `${status} ${progress ?? ""}`.trim()
        }
        expect(latest).toEqual(expected)
      })
    yield* shows({ later: "scheduled" })

    yield* ann.start({ file: "a" })
    const run = yield* next
    yield* run.send(1)
    yield* shows({ later: "scheduled", a: "running 1" })

    // The server answers nobody until the jobs have ended.
    const listeners = server.listeners("request") as Array<() => void>
    server.removeAllListeners("request").on("request", (_, response) => response.writeHead(503).end())
    server.closeAllConnections()
    yield* Effect.andThen(run.end(Effect.succeed("a.zip")), use(Export.watch(run.id)))
    yield* use(Effect.flatMap(Export.start({ file: "brief" }, { owner: "ann", delay: "1 day" }), Export.cancel))
    server.removeAllListeners("request")
    for (const listener of listeners) server.on("request", listener)
    yield* shows({ later: "scheduled", a: "succeeded 1", brief: "cancelled" })
  }).pipe(Effect.provide(collectLogs().layer))
)

it.effect("the server ends the stream a minute after it is ready, so that the owner is asked for again", () =>
  Effect.gen(function* () {
    const url = `${(yield* start).origin()}/exports/events`
    const { body } = yield* Effect.promise(() => fetch(url, { headers: { "x-user": "ann" } }))
    const chunks = body!.pipeThrough(new TextDecoderStream()).getReader()
    const read = Effect.promise(() => chunks.read())
    yield* Effect.repeat(read, { until: ({ value }) => value!.includes("ready") })
    for (let seconds = 5; seconds < 60; seconds += 5) {
      yield* TestClock.adjust("5 seconds")
      expect((yield* read).value).toBe(": keepalive\n\n")
    }
    yield* TestClock.adjust("5 seconds")
    yield* Effect.repeat(read, { until: ({ done }) => done })
  })
)

it.live('a job with the id "events" shares its path with the stream, and both can be reached', () =>
  Effect.gen(function* () {
    const { ann, origin } = yield* start
    const url = `${origin()}/exports/events`
    expect((yield* reasonOf(ann.get("events")))._tag).toBe("NotFound")
    const opening = yield* Effect.promise(async () => {
      let text = ""
      const { body } = await fetch(url, { headers: { "x-user": "ann" } })
      for await (const chunk of body!.pipeThrough(new TextDecoderStream())) if ((text += chunk).endsWith('"\n\n')) break
      return text
    })
    expect(opening).toMatch(/^: open\n\nevent: ready\ndata: "[\d-]+T[\d:.]+Z"\n\n$/)

    const id = yield* ann.start({ file: "a" }, { id: "events" })
    expect(yield* ann.get("events")).toMatchObject({ id })
    expect(JSON.parse((yield* ask(url)).text)).toMatchObject({ id })
    expect(yield* Stream.runCollect(Stream.take(ann.watchList(), 1))).toMatchObject([{ id }])
  })
)
