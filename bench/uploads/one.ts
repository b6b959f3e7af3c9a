// Runs one upload in this fresh process, and prints its time, its peak memory and its result as JSON.
import { createReadStream, openAsBlob } from "node:fs"
import { wallMillis } from "../harness.ts"

const [how = "", origin = "", path = "", chunk = ""] = process.argv.slice(2)
const [endpoint, chunkSize] = [`${origin}/files`, Number(chunk)]

const withPeer = async (): Promise<() => Promise<string>> => {
  const { Upload } = await import("tus-js-client")
  return () =>
    new Promise((resolve, onError) => {
      const onSuccess = () => resolve(upload.url ?? "")
      const upload = new Upload(createReadStream(path), {
        endpoint,
        chunkSize,
        onProgress: () => {},
        onSuccess,
        onError
      })
      upload.start()
    })
}

const withSipper = async (): Promise<() => Promise<string>> => {
  const NodeServices = await import("@effect/platform-node/NodeServices")
  const Effect = await import("effect/Effect")
  const KeyValueStore = await import("effect/persistence/KeyValueStore")
  const Sipper = await import("sipper/Sipper")
  const Http = await import("sipper-platform/Http")
  const NodeHttp = await import("sipper-platform/NodeHttp")
  const form = new FormData()
  if (how === "form") form.set("file", await openAsBlob(path))
  const sipper =
    how === "form"
      ? Sipper.map(Http.upload(`${origin}/form`, form), ({ body }) => new TextDecoder().decode(body))
      : Sipper.map(Http.uploadResumable(endpoint, path, { chunkSize }), ({ url }) => url)
  const watched = Sipper.runForEach(sipper, () => Effect.void)
  const stored = how === "store" ? Effect.provide(watched, KeyValueStore.layerFileSystem(`${path}.store`)) : watched
  return () => Effect.runPromise(Effect.provide(stored, [NodeHttp.layerOptions({ proxy: false }), NodeServices.layer]))
}

const run = await (how === "peer" ? withPeer() : withSipper())
let result = ""
const millis = await wallMillis(async () => (result = await run()))
console.log(JSON.stringify({ millis, mebibytes: process.resourceUsage().maxRSS / 1024, result }))
