// The clients on Effect: ours, and the bare work on the same services.
import { join } from "node:path"
import * as NodeServices from "@effect/platform-node/NodeServices"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as HttpClient from "effect/http/HttpClient"
import * as ManagedRuntime from "effect/ManagedRuntime"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import * as Http from "sipper-platform/Http"
import * as NodeHttp from "sipper-platform/NodeHttp"
import * as Sipper from "sipper/Sipper"
import { recordOf } from "./peers.ts"
import { checkSize, type Client, type File, type Work } from "./work.ts"

type Services = HttpClient.HttpClient | NodeServices.NodeServices

/** The layers are built before the clock starts. */
const onEffect =
  (make: (work: Work) => Effect.Effect<unknown, unknown, Services>): Client =>
  async (work) => {
    const runtime = ManagedRuntime.make(Layer.merge(NodeHttp.layerOptions({ proxy: false }), NodeServices.layer))
    await runtime.runPromise(Effect.void)
    return () => runtime.runPromise(make(work))
  }

const forEachFile = <E, R>({ concurrency, files }: Work, use: (file: File) => Effect.Effect<unknown, E, R>) =>
  Effect.forEach(files, use, { concurrency, discard: true })

/** Under a rate, its time is from the first event of progress to the last. */
export const downloadFile = onEffect(
  Effect.fnUntraced(function* (work) {
    const { checksum, connections, folder, ifExists } = work
    const limiter = work.limiter && (yield* Http.makeLimiter(work.limiter))
    let [first, last] = [Infinity, 0]
    const note = Effect.sync(() => (first = Math.min(first, (last = performance.now()))))
    yield* forEachFile(work, ({ hash, name, url }) => {
      const options = { connections, ifExists, limiter, checksum: checksum ? `sha256:${hash}` : undefined }
      return Sipper.runForEach(Http.downloadFile(url, join(folder, name), options), () => note)
    })
    return work.limiter?.rate && last - first
  })
)

export const download = onEffect((work) =>
  forEachFile(work, (file) =>
    Effect.map(
      Sipper.runForEach(Http.download(file.url), () => Effect.void),
      ({ body }) => checkSize(file, body.length)
    )
  )
)

export const effect = onEffect((work) =>
  forEachFile(
    work,
    Effect.fnUntraced(function* ({ name, url }) {
      const fs = yield* FileSystem.FileSystem
      const path = join(work.folder, name)
      const response = yield* HttpClient.get(url)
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
  )
)

export const effectStat = onEffect((work) =>
  FileSystem.FileSystem.use((fs) =>
    forEachFile(work, ({ name }) => Effect.andThen(fs.stat(join(work.folder, name)), fs.stat(recordOf(work, name))))
  )
)
