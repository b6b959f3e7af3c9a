// A job's events through a real nginx that compresses everything. It takes no notice of `no-transform`.
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Stream } from "effect"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { puppets } from "../packages/sipper-platform/test/job/fixtures.ts"
import { ask, clientFor, serve } from "../packages/sipper-platform/test/jobApi/server.ts"
import { startNginx } from "./nginx/server.ts"

it.live("both streams give each event while the job is still running", () => {
  const [work, http] = [puppets(), serve()]
  return Effect.gen(function* () {
    const location = `location /exports { gzip on; gzip_types *; proxy_pass ${http.origin()}; }`
    const proxy = (yield* Effect.promise(() => startNginx(location))).url("")
    const ann = yield* clientFor(proxy, "ann")
    const id = yield* ann.start({ file: "a" })
    const run = yield* work.next
    const watcher = yield* Sipper.start(ann.watch(id))
    for (const step of [1, 2]) {
      yield* run.send(step)
      expect(yield* watcher.sip).toEqual(Option.some(step))
    }
    expect(yield* Stream.runCollect(Stream.take(ann.watchList(), 1))).toMatchObject([{ id, progress: 2 }])
    yield* run.end(Effect.succeed("a.zip"))
    expect(yield* watcher).toBe("a.zip")
    expect((yield* ask(`${proxy}/exports/${id}/events`)).headers["content-encoding"]).toBe("gzip")
  }).pipe(Effect.provide(Layer.provide(Layer.merge(work.layer, http.layer), Job.layerMemory)))
})
