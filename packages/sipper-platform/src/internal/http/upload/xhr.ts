import type * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Headers from "effect/http/Headers"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress } from "../../shared/progress.ts"
import { rootCause, type TransferError } from "../error.ts"
import { statusReason } from "../headers.ts"
import { bareUrl, basicAuthorization, checkRequest } from "../request.ts"
import type { Reply } from "../transfer.ts"
import { reportSent } from "./body.ts"

const responseHeaders = (xhr: XMLHttpRequest): Headers.Headers =>
  Headers.fromInput(
    Array.from(
      xhr.getAllResponseHeaders().matchAll(/^([^:\r\n]+): ?(.*)$/gm),
      ([, name = "", value = ""]) => [name, value] as const
    )
  )

/** Chromium reports a Blob's upload smoothly, and that of plain bytes late. A Blob refuses a view of shared memory. */
const toBlob = (bytes: Uint8Array): Blob =>
  new Blob([
    bytes.buffer instanceof ArrayBuffer ? new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length) : bytes.slice()
  ])

export const uploadXhr = (
  request: HttpClientRequest,
  body: Blob | Uint8Array | FormData,
  sender: Sender<Progress>
): Effect.Effect<Reply, TransferError> =>
  Effect.gen(function* () {
    const { makeError, url } = yield* checkRequest(request)
    const invalid = (description: string) => makeError({ _tag: "InvalidRequest", description })
    if (typeof XMLHttpRequest === "undefined") return yield* invalid("there is no XMLHttpRequest here: use Http.upload")
    if (request.method === "GET" || request.method === "HEAD") {
      return yield* invalid(`a ${request.method} request cannot have a body`)
    }

    // Only the browser knows the size of a form.
    let total = body instanceof Blob ? body.size : body instanceof Uint8Array ? body.length : undefined
    yield* reportSent(sender, 0, total)

    const sent = yield* Queue.unbounded<number, TransferError | Cause.Done>()
    const xhr = yield* Effect.acquireRelease(
      Effect.sync(() => new XMLHttpRequest()),
      (made) => Effect.sync(() => made.abort())
    )
    xhr.upload.addEventListener("progress", (event) => {
      if (event.lengthComputable) total = event.total
      Queue.offerUnsafe(sent, event.loaded)
    })
    // Comes after a load, an error and an abort alike.
    xhr.addEventListener("loadend", () => Queue.endUnsafe(sent))
    yield* Effect.try({
      try: () => {
        xhr.open(request.method, bareUrl(url))
        xhr.responseType = "arraybuffer"
        const authorization = basicAuthorization(url)
        const headers = { ...(authorization !== undefined && { authorization }), ...request.headers }
        for (const [name, value] of Object.entries(headers)) xhr.setRequestHeader(name, value)
        xhr.send(body instanceof Uint8Array ? toBlob(body) : body)
      },
      catch: (error) => invalid(rootCause(error).description)
    })
    yield* Stream.runForEach(Stream.fromQueue(sent), (loaded) => reportSent(sender, loaded, total))

    const { status } = xhr
    if (status === 0) {
      return yield* makeError({
        _tag: "Connection",
        description: "the network failed, or the browser blocked the request"
      })
    }
    const headers = responseHeaders(xhr)
    if (status >= 300) return yield* makeError(statusReason(status, headers, yield* Clock.currentTimeMillis))
    const reply: ArrayBuffer | null = xhr.response
    yield* sender.send(bytesProgress(total ?? 0, total ?? 0))
    return { body: new Uint8Array(reply ?? new ArrayBuffer(0)), status, headers }
  }).pipe(Effect.scoped)
