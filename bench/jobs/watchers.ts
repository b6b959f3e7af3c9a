// What watchers cost a job. The job only computes and reports, in the process that serves the watchers, so every bit of
// their work takes time from it. Its time is the median of 3 rounds, from when all watchers are there to its last step.
// The HTTP watchers are read by another thread. A read is any SELECT on our table, from the first watcher to the last.
import { NodeHttpServer } from "@effect/platform-node"
import { Array, Deferred, Effect, Fiber, Layer, type Scope } from "effect"
import { HttpRouter } from "effect/http"
import { HttpApi, HttpApiBuilder } from "effect/http-api"
import { Statement } from "effect/sql"
import { createHash } from "node:crypto"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { Worker } from "node:worker_threads"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import * as JobApi from "sipper-platform/JobApi"
import { inTurns, median, printTable, ratio } from "../harness.ts"
import type { Engine } from "./engines.ts"

const steps = 20_000
const block = new Uint8Array(2 ** 17)
const Hash = Job.make("Hash")
const Api = HttpApi.make("api").add(JobApi.group(Hash))

/** Returns when every watcher has had an event, with an Effect that waits for them to end. */
type Attach = (
  id: string,
  port: number
) => Effect.Effect<Effect.Effect<unknown, unknown>, unknown, Job.Jobs | Scope.Scope>

const inProcess =
  (count: number): Attach =>
  (id) =>
    Effect.gen(function* () {
      const all = Array.replicate(Hash.watch(id), count)
      const running = yield* Effect.forEach(all, (watch) => Effect.tap(Sipper.start(watch), ({ sip }) => sip))
      const fibers = yield* Effect.forEach(running, (watch) =>
        Effect.forkScoped(Sipper.runForEach(watch, () => Effect.void))
      )
      return Fiber.joinAll(fibers)
    })

const overHttp: Attach = (id, port) =>
  Effect.promise(async () => {
    const workerData = { url: `http://127.0.0.1:${port}/jobs/Hash/${id}/events`, count: 1000 }
    const readers = new Worker(new URL("readers.mjs", import.meta.url), { workerData, execArgv: [] })
    const ended = once(readers, "exit")
    await once(readers, "message")
    return Effect.promise(() => ended)
  })

const cases = { none: inProcess(0), "1 watcher": inProcess(1), "1,000": inProcess(1000), "1,000 over HTTP": overHttp }

const measure = (engine: Engine, attach: Attach): Promise<{ millis: number; reads: number }> => {
  const measured = { millis: 0, reads: 0 }
  const [go, done] = [Deferred.makeUnsafe<void>(), Deferred.makeUnsafe<void>()]
  const work = Hash.toLayer(
    Sipper.fn(function* (sender) {
      yield* sender.send({ completed: 0, total: steps })
      yield* Deferred.await(go)
      const before = performance.now()
      for (let completed = 1; completed <= steps; completed++) {
        createHash("sha256").update(block).digest()
        yield* sender.send({ completed, total: steps })
      }
      measured.millis = performance.now() - before
      yield* Deferred.succeed(done, undefined)
    })
  )
  const countReads = Layer.succeed(Statement.CurrentTransformer, (statement) => {
    if (/^SELECT[^]*FROM sipper_jobs\s/.test(statement.compile()[0])) measured.reads++
    return Effect.succeed(statement)
  })
  const server = createServer()
  const routes = Layer.provide(HttpApiBuilder.layer(Api), JobApi.layer(Api, Hash, { owner: Effect.succeed("one") }))
  const http = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provide(NodeHttpServer.layer(() => server, { host: "127.0.0.1", port: 0, backlog: 2048 }))
  )
  return Effect.gen(function* () {
    const id = yield* Hash.start(undefined, { owner: "one" })
    measured.reads = 0
    const watched = yield* attach(id, (server.address() as AddressInfo).port)
    yield* Deferred.succeed(go, undefined)
    yield* Effect.andThen(Deferred.await(done), watched)
    return { ...measured }
  }).pipe(
    Effect.scoped,
    Effect.provide(
      Layer.merge(work, http).pipe(
        Layer.provideMerge(Job.layerCluster),
        Layer.provide(engine),
        Layer.provideMerge(countReads)
      )
    ),
    Effect.runPromise
  )
}

export const measureWatchers = async (engines: Record<string, Engine>): Promise<void> => {
  const names = Object.keys(cases) as Array<keyof typeof cases>
  const rows: Array<Array<string>> = []
  for (const [engineName, engine] of Object.entries(engines)) {
    const reads = new Map(names.map((name) => [name, [] as Array<number>]))
    const millis = await inTurns(names, 3, async (name) => {
      const measured = await measure(engine, cases[name])
      reads.get(name)?.push(measured.reads)
      return measured.millis
    })
    const cells = names.map((name) => {
      const time = name === "none" ? `${Math.round(millis(name))} ms` : ratio(millis(name), millis("none"))
      return `${time}, ${median(reads.get(name) ?? [])} reads`
    })
    rows.push([engineName, ...cells])
  }
  printTable(["Engine", "No watcher", ...names.slice(1)], rows)
}
