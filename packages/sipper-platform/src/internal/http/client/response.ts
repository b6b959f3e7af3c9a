import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import type { HttpBody } from "effect/http/HttpBody"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import * as Option from "effect/Option"
import type * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { asFiller, type ChunkBuffer, type Filler } from "../../shared/chunkBuffer.ts"
import { inBrowser, nodeProcess } from "../../shared/environment.ts"
import type { TransferError } from "../error.ts"
import { contentLength } from "../headers.ts"
import type { Transfer } from "../transfer.ts"
import { unbrokenBody } from "./breaks.ts"
import { type CodedBody, type CodedResponse, type Coding, openCodedBody } from "./coding/body.ts"
import { reasonOfBodyError } from "./coding/decode.ts"
import { codingsOf, quoteNames, transferCodingsOf } from "./coding/names.ts"
import { fetchHidesCut } from "./hiddenCut.ts"
import type { IdleTimer } from "./idleTimer.ts"
import { fillFrom, readFrom } from "./readAhead.ts"
import type { Link } from "./redirect.ts"

/** What the status and headers of a response say, in the same form on every client. */
export interface ResponseHead {
  readonly method: string
  readonly status: number
  readonly headers: Headers
  readonly url: string
  /** Where a redirect has led, if one has. */
  readonly link?: Link | undefined
  readonly coding: Coding
  /** Whether the headers name a content coding that the bytes do not have. */
  readonly isMislabelled?: boolean | undefined
  /** Whether the client would pass a cut off as the body's end. */
  readonly hidesCut?: boolean | undefined
  /** The length of the decoded body. */
  readonly length: number | undefined
  /** Whether `length` may be wrong. From another origin, a browser shows `Content-Length` but hides `Content-Encoding`. */
  readonly lengthUncertain: boolean
}

/** Whether the headers count other bytes than the reader gets. */
export const isDecoded = (coding: Coding): boolean => coding === "undone" || coding === "hidden"

/** A response whose body is still arriving. */
export interface OpenResponse extends ResponseHead {
  /** The request's body as `NodeHttp` got it, which has only written it to a socket. Other clients leave it out. */
  readonly bodyOnSocket?: HttpBody | undefined
  /** The decoded chunks that have arrived since the last read. */
  readonly read: Pull.Pull<ReadonlyArray<Uint8Array>, TransferError>
}

/** The longest that a body is read only to free its connection. Another connection costs about as much. */
const drainMillis = 50

/** Reads and drops a body that is short, because a connection serves the next request only once its body is read. */
export const drain = (response: HttpClientResponse.HttpClientResponse): Effect.Effect<void> =>
  (contentLength(response.headers) ?? 0) > 64 * 1024
    ? Effect.void
    : Effect.ignore(Effect.timeoutOption(Stream.runDrain(response.stream), drainMillis))

/** The part of a response that says what became of its codings. */
type Decoded = Pick<CodedBody, "coding" | "isMislabelled">

const notCoded: Decoded = { coding: "none" }

/** Reads the body into the buffer as a stream, which can be limited and decoded. */
const fillByStream = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  { buffer, idleTimer, response }: Exchange,
  via: CodedResponse["via"]
): Effect.fn.Return<Decoded, TransferError, Scope.Scope> {
  const { headers, url } = response
  const codings = codingsOf(headers)
  const raw = Stream.mapError(unbrokenBody(response), (error) => transfer.makeError(reasonOfBodyError(error)))
  const timed = Stream.transformPull(raw, (pull) =>
    Effect.succeed(
      Effect.suspend(() => {
        idleTimer.restart()
        return Effect.map(pull, (chunks) => (idleTimer.pause(), chunks))
      })
    )
  )
  const context = yield* Effect.context<Scope.Scope>()
  const paced = transfer.pace?.(timed) ?? timed
  const body =
    codings.length === 0
      ? { ...notCoded, bytes: paced }
      : yield* idleTimer.run(openCodedBody(transfer, { url, headers, codings, via, bytes: paced }), context)
  // The timer runs only during a read from the network, and the first bytes may have been read already.
  idleTimer.pause()
  yield* fillFrom(body.bytes, buffer)
  return body
})

/** A response, and what its request has for reading it. */
export interface Exchange {
  readonly response: HttpClientResponse.HttpClientResponse
  readonly link: Link | undefined
  readonly idleTimer: IdleTimer
  readonly buffer: ChunkBuffer<TransferError>
}

export const openResponse = (
  transfer: Transfer,
  exchange: Exchange
): Effect.Effect<OpenResponse, TransferError, Scope.Scope> => {
  const { makeError } = transfer
  const { buffer, idleTimer, link, response } = exchange
  const { headers, status, url } = response
  const { method } = response.request
  const web = Option.getOrUndefined(HttpClientResponse.toWeb(response))
  const stated = contentLength(headers)
  const bodyOnSocket = asFiller(response) && response.request.body
  const start = (filler: Filler): void => {
    idleTimer.restart()
    filler.fill(buffer, (error) => makeError(reasonOfBodyError(error)))
  }
  if ([204, 205, 304].includes(status) || method === "HEAD" || stated === 0 || web?.body === null) {
    const empty = {
      method,
      status,
      headers,
      url,
      link,
      bodyOnSocket,
      ...notCoded,
      length: 0,
      lengthUncertain: false,
      read: Cause.done()
    }
    // The end of a body that cannot have bytes is here already. Reading it frees the connection.
    const filler = status === 205 && stated !== 0 ? undefined : asFiller(response)
    if (filler === undefined) return Effect.as(web === undefined ? drain(response) : Effect.void, empty)
    return Effect.suspend(() => Effect.as(Effect.ignore((start(filler), readFrom(buffer, idleTimer))), empty))
  }

  const transferCodings = transferCodingsOf(headers)
  if (transferCodings.length > 0) {
    const description = `cannot undo the transfer coding ${quoteNames(transferCodings)}`
    return Effect.fail(makeError({ _tag: "InvalidResponse", description }))
  }
  // Without Node, a client that is not `fetch` stands on `XMLHttpRequest`.
  const isBrowser = web === undefined ? nodeProcess() === undefined : inBrowser()
  const via = isBrowser ? "browser" : web === undefined ? "socket" : "fetch"
  const opened = ({ coding, isMislabelled }: Decoded): OpenResponse => ({
    method,
    status,
    headers,
    url,
    link,
    bodyOnSocket,
    coding,
    isMislabelled,
    hidesCut: via === "fetch" && fetchHidesCut(headers),
    length: isDecoded(coding) ? undefined : stated,
    lengthUncertain: isBrowser && web?.type !== "basic",
    read: readFrom(buffer, idleTimer)
  })

  const isPlain = via === "socket" && transfer.pace === undefined && codingsOf(headers).length === 0
  const filler = isPlain ? asFiller(response) : undefined
  if (filler === undefined) return Effect.map(fillByStream(transfer, exchange, via), opened)
  return Effect.sync(() => (start(filler), opened(notCoded)))
}
