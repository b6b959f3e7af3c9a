import { BrowserKeyValueStore } from "@effect/platform-browser"
import { Effect, Layer, Result } from "effect"
import { FetchHttpClient } from "effect/http"
import { KeyValueStore } from "effect/persistence"
import { type Progress, type Sender, Sipper } from "sipper"
import * as Http from "sipper-platform/Http"
import { sample, sha256 } from "./sample.ts"

const api = (path: string): URL => new URL(`/api/${path}`, location.href)

// Someone is watching, so a silent server gets less time than by default.
const idleTimeout = "10 seconds"

/** Downloads the sample, and fails unless it has the right checksum. */
export const download = Http.download(api("sample"), { checksum: `sha256:${sha256}`, idleTimeout }).pipe(
  Sipper.map(({ body }) => ({ size: body.length, sha256 })),
  Sipper.provide(FetchHttpClient.layer)
)

// The store lets a new run, or a reloaded page, continue the upload. The prefix tells its keys from any others.
const prefix = "upload:"
const UploadStore = Layer.effect(
  KeyValueStore.KeyValueStore,
  KeyValueStore.KeyValueStore.useSync(KeyValueStore.prefix(prefix))
).pipe(Layer.provide(BrowserKeyValueStore.layerLocalStorage))

/** An upload keeps a record in the store until it has ended. A browser may forbid the store. */
export const canResumeUpload = (): boolean =>
  Result.try(() => Object.keys(localStorage).some((key) => key.startsWith(prefix))).pipe(Result.getOrElse(() => false))

/** Uploads the sample by tus, and fails unless the server then reports the right checksum for its copy. */
export const upload = Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
  const sending = Http.uploadResumable(api("uploads"), new Blob([sample()]), { chunkSize: "2 MiB", idleTimeout })
  const { url, size } = yield* Sipper.run(sending, sender)

  yield* sender.send({ completed: size, total: size, unit: "bytes", message: "checking the server's copy" })
  const { body } = yield* Http.download(`${url}.sha256`, { idleTimeout })
  if (new TextDecoder().decode(body) === sha256) return { size, sha256 }
  return yield* Effect.fail(new Error("The server did not confirm the file's checksum."))
}).pipe(Sipper.provide(Layer.merge(FetchHttpClient.layer, UploadStore)))
