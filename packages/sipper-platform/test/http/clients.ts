import { mkdtemp, readdir, readFile, rm } from "node:fs/promises"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { NodeHttpClient, NodeServices } from "@effect/platform-node"
import { Effect, type Layer, Result, Schedule } from "effect"
import { FetchHttpClient, type HttpClient } from "effect/http"
import { TestClock } from "effect/testing"
import { type Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { describe, expect, onTestFinished } from "vitest"
import { sha256 } from "./server.ts"

type Needs = HttpClient.HttpClient | NodeServices.NodeServices

export const quick = { retry: Schedule.recurs(3) }
export const once = { retry: Schedule.recurs(0) }

/** Runs a transfer on a clock that only `TestClock.adjust` moves. */
export const onTestClock = <A, P, E, R>(sipper: Sipper.Sipper<A, P, E, R>): Sipper.Sipper<A, P, E, R> =>
  Sipper.provide(sipper, TestClock.layer({ warningDelay: "1 minute" }))

/** What holds for every transfer: no event passes its total, and a success ends with the two equal. */
const expectHonest = (events: ReadonlyArray<Progress.Progress>, succeeded: boolean) => {
  expect(events.filter((event) => event.completed > (event.total ?? Infinity) || event.unit !== "bytes")).toEqual([])
  if (succeeded) expect(events.at(-1)?.completed).toBe(events.at(-1)?.total ?? "a last event with a total")
}

export const makeClient = (layer: Layer.Layer<HttpClient.HttpClient>) => {
  const run = <A, E>(effect: Effect.Effect<A, E, Needs>, signal?: AbortSignal) =>
    Effect.runPromise(Effect.provide(effect, [layer, NodeServices.layer]), { signal })

  const watch = <A, E>(sipper: Sipper.Sipper<A, Progress.Progress, E, Needs>) => {
    const events: Array<Progress.Progress> = []
    const watched = Sipper.runForEach(sipper, (event) => Effect.sync(() => void events.push(event)))
    const stop = new AbortController()
    const result = run(Effect.result(watched), stop.signal)
    const interrupt = () => (stop.abort(), expect(result).rejects.toThrow(/interrupt/i))
    const reached = (completed: number) =>
      expect.poll(() => events.at(-1)?.completed, { timeout: 30_000, interval: 5 }).toBe(completed)
    return { events, result, interrupt, reached }
  }

  const succeed = async <A, E>(sipper: Sipper.Sipper<A, Progress.Progress, E, Needs>) => {
    const { events, result } = watch(sipper)
    const output = Result.getOrThrow(await result)
    expectHonest(events, true)
    return { output, events }
  }

  const fail = async <A, E>(sipper: Sipper.Sipper<A, Progress.Progress, E, Needs>): Promise<E> => {
    const { events, result } = watch(sipper)
    const outcome = await result
    if (Result.isSuccess(outcome)) return expect.unreachable("the transfer succeeded")
    expectHonest(events, false)
    return outcome.failure
  }
  return { layer, run, watch, succeed, fail }
}

export type Client = ReturnType<typeof makeClient>

/** The recommended client. The tests' servers are on this machine, whatever proxy its environment names. */
export const nodeClient = makeClient(NodeHttp.layerOptions({ proxy: false }))

/** Runs the same tests on each client for Node. */
export const onEachClient = (tests: (client: Client, name: string) => void): void => {
  describe("on fetch", () => tests(makeClient(FetchHttpClient.layer), "fetch"))
  describe("on NodeHttp", () => tests(nodeClient, "NodeHttp"))
  describe("on node:http", () => tests(makeClient(NodeHttpClient.layerNodeHttp), "node:http"))
  // The undici that Effect bundles does not load on Node 20.
  describe.skipIf(Number.parseInt(process.versions.node) < 22)("on undici", () =>
    tests(makeClient(NodeHttpClient.layerUndici), "undici")
  )
}

export const tempFolder = async (): Promise<string> => {
  const folder = await mkdtemp(join(tmpdir(), "sipper-http-"))
  onTestFinished(() => rm(folder, { recursive: true, force: true }))
  return folder
}

export const hashAt = async (path: string): Promise<string> => sha256(await readFile(path))

/** Downloads to a new folder, and requires that it then holds `bytes` and nothing else. */
export const expectSaved = async (
  bytes: Buffer,
  request: Http.Request,
  options: Http.FileOptions,
  { client = nodeClient, path = "" } = {}
) => {
  const out = path || join(await tempFolder(), "out")
  const result = await client.succeed(Http.downloadFile(request, out, options))
  expect([await hashAt(out), await readdir(dirname(out))]).toEqual([sha256(bytes), ["out"]])
  return result
}
