import { FetchHttpClient, HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import * as Http from "sipper-platform/Http"
import { sample } from "./sample.ts"

const api = (path: string): URL => new URL(`/api/${path}`, location.href)
const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes)

/** Downloads the sample, and fails unless it has the checksum that the server publishes. */
export const download = Sipper.fromEffect(Http.download(api("sample.sha256"))).pipe(
  Sipper.map(({ body }) => text(body)),
  Sipper.flatMap((sha256) =>
    Http.download(api("sample"), { checksum: `sha256:${sha256}` }).pipe(
      Sipper.map(({ body }) => ({ size: body.length, sha256 }))
    )
  ),
  Sipper.provide(FetchHttpClient.layer)
)

/** Uploads the sample. The server answers with the checksum of what it received. */
export const upload = Sipper.suspend(() => {
  const file = new Blob([sample()])
  return Http.uploadXhr(HttpClientRequest.post(api("upload")), file).pipe(
    Sipper.map(({ body }) => ({ size: file.size, sha256: text(body) }))
  )
})
