// Gives the test uploads to run in the page.
import { Effect, Layer, Schedule, Stream } from "effect"
import { FetchHttpClient, HttpClient, HttpClientRequest } from "effect/http"
import { KeyValueStore } from "effect/persistence"
import { type Progress, Sipper } from "sipper"
import * as Http from "sipper-platform/Http"

export interface Order {
  readonly how: "upload" | "uploadXhr" | "uploadResumable"
  readonly url: string
  /** `"picked"` is the file of the page's `<input>`, and the others are made of what `/bytes` gives. */
  readonly body: "Blob" | "bytes" | "form" | "stream" | "picked"
  readonly headers?: Record<string, string>
  readonly idleTimeout?: number
  readonly chunkSize?: number
  readonly rate?: number
  readonly accept?: number
  readonly init?: RequestInit
}

export interface Outcome {
  readonly events: ReadonlyArray<Progress.Progress>
  /** The answer's text, or the URL of a resumable upload. */
  readonly output?: string
  readonly error?: string
}

const client = Layer.effect(
  HttpClient.HttpClient,
  Effect.map(HttpClient.HttpClient, HttpClient.mapRequest(HttpClientRequest.bearerToken("token")))
).pipe(Layer.provide(FetchHttpClient.layer))

const bodyFor = async (kind: Order["body"]) => {
  const blob = await (await fetch("/bytes")).blob()
  const bytes = new Uint8Array(await blob.arrayBuffer())
  const form = new FormData()
  form.set("title", "é")
  form.set("clip", blob, 'a"b.bin')
  const picked = document.querySelector("input")?.files?.[0]
  return { Blob: blob, bytes, form, stream: Stream.succeed(bytes), picked }[kind] as Blob
}

const upload = async ({ accept, body, headers, how, init = {}, rate, url, ...given }: Order): Promise<Outcome> => {
  const limiter = rate === undefined ? undefined : await Effect.runPromise(Http.makeLimiter(rate))
  const retry = Schedule.spaced(20).pipe(Schedule.upTo({ times: 3 }))
  const options = { ...given, limiter, retry, acceptStatus: (status: number) => status === accept }
  const [request, content] = [HttpClientRequest.post(url, { headers }), await bodyFor(body)]
  const textOf = Sipper.map((reply: Http.Reply) => new TextDecoder().decode(reply.body))
  const sipper =
    how === "uploadResumable"
      ? Sipper.map(Http.uploadResumable(request, content, options), (uploaded) => uploaded.url)
      : textOf(how === "upload" ? Http.upload(request, content, options) : Http.uploadXhr(request, content, options))
  const events: Array<Progress.Progress> = []
  return Sipper.runForEach(sipper, (event) => Effect.sync(() => void events.push(event))).pipe(
    Effect.match({
      onSuccess: (output) => ({ events, output }),
      onFailure: ({ message }) => ({ events, error: message })
    }),
    Effect.provideService(FetchHttpClient.RequestInit, init),
    Effect.provide([client, KeyValueStore.layerStorage(() => localStorage)]),
    Effect.runPromise
  )
}

Object.assign(globalThis, { upload })
