import { execFileSync } from "node:child_process"
import { rename, writeFile } from "node:fs/promises"
import { join } from "node:path"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as HttpClient from "effect/http/HttpClient"
import * as Stream from "effect/Stream"
import * as Http from "sipper-platform/Http"
import * as NodeHttp from "sipper-platform/NodeHttp"
import * as Sipper from "sipper/Sipper"

export type ClientName = "downloadFile" | "aria2" | "curl" | "fetch" | "effect"

/** Fetch `url` into the files `0`, `1` and so on of `folder`, as many as `count`. */
export interface Work {
  readonly client: ClientName
  readonly url: string
  readonly folder: string
  readonly count: number
  readonly size: number
  readonly connections: number
  /** A SHA-256, in hex. */
  readonly hash?: string | undefined
  readonly limit?: number | undefined
}

const concurrency = 16

const namesOf = ({ count }: Work): Array<string> => Array.from({ length: count }, (_, index) => String(index))

/** A large file is flushed by every client. curl and aria2 cannot flush each of many small ones. */
const flushOne = ({ count, folder }: Work): void => {
  if (count === 1) execFileSync("sync", [join(folder, "0")])
}

const run = <A, E>(effect: Effect.Effect<A, E, HttpClient.HttpClient | NodeServices.NodeServices>): Promise<A> =>
  Effect.runPromise(Effect.provide(effect, [NodeHttp.layerOptions({ proxy: false }), NodeServices.layer]))

/** A client that gives a number has timed itself: under a limiter, from the first event of progress to the last. */
export const clients: Record<ClientName, (work: Work) => unknown> = {
  downloadFile: (work) =>
    Effect.gen(function* () {
      const { connections, folder, hash, limit, url } = work
      const limiter = limit === undefined ? undefined : yield* Http.makeLimiter(limit)
      const options = { connections, limiter, checksum: hash && `sha256:${hash}` }
      let [first, last] = [Infinity, 0]
      const note = Effect.sync(() => (first = Math.min(first, (last = performance.now()))))
      const download = (name: string) =>
        Sipper.runForEach(Http.downloadFile(`${url}?${name}`, join(folder, name), options), () => note)
      yield* Effect.forEach(namesOf(work), download, { concurrency, discard: true })
      return limiter && last - first
    }).pipe(run),

  fetch: (work) => {
    const names = namesOf(work).values()
    const worker = async (): Promise<void> => {
      for (const name of names) {
        const path = join(work.folder, name)
        const response = await fetch(`${work.url}?${name}`)
        await writeFile(`${path}.tmp`, new Uint8Array(await response.arrayBuffer()), { flush: true })
        await rename(`${path}.tmp`, path)
      }
    }
    return Promise.all(Array.from({ length: concurrency }, worker))
  },

  effect: (work) =>
    Effect.gen(function* () {
      const fs = yield* FileSystem.FileSystem
      const download = Effect.fnUntraced(function* (name: string) {
        const path = join(work.folder, name)
        const response = yield* HttpClient.get(`${work.url}?${name}`)
        yield* Effect.scoped(
          Effect.flatMap(fs.open(`${path}.tmp`, { flag: "w" }), (file) =>
            Effect.andThen(
              Stream.runForEach(response.stream, (chunk) => file.writeAll(chunk)),
              () => file.sync
            )
          )
        )
        yield* fs.rename(`${path}.tmp`, path)
      })
      yield* Effect.forEach(namesOf(work), download, { concurrency, discard: true })
    }).pipe(run),

  aria2: (work) => {
    const { connections, folder, hash, url } = work
    const input = namesOf(work).map((name) => `${url}?${name}\n out=${name}\n`)
    const flags = ["--no-conf", "-q", "--no-proxy=127.0.0.1", "--file-allocation=none", "-k1M", `-j${concurrency}`]
    const checksum = hash ? [`--checksum=sha-256=${hash}`] : []
    execFileSync("aria2c", [...flags, ...checksum, `-x${connections}`, `-s${connections}`, "-d", folder, "-i-"], {
      input: input.join("")
    })
    flushOne(work)
  },

  curl: (work) => {
    const flags = ["-fsS", "--no-progress-meter", "--noproxy", "*", "--parallel", "--parallel-max", `${concurrency}`]
    execFileSync("curl", [...flags, "-o", join(work.folder, "#1"), `${work.url}?[0-${work.count - 1}]`])
    flushOne(work)
  }
}
