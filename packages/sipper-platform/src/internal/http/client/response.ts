import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import * as Option from "effect/Option"
import type * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { inBrowser, nodeProcess } from "../../shared/environment.ts"
import type { TransferError } from "../error.ts"
import { contentLength } from "../headers.ts"
import type { Transfer } from "../transfer.ts"
import { unbrokenBody } from "./breaks.ts"
import { type Coding, openCodedBody } from "./coding/body.ts"
import { reasonOfBodyError } from "./coding/decode.ts"
import { codingsOf, quoteNames, transferCodingsOf } from "./coding/names.ts"
import { fetchHidesCut } from "./hiddenCut.ts"
import type { IdleTimer } from "./idleTimer.ts"
import { readAhead } from "./readAhead.ts"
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

export const openResponse = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  idleTimer: IdleTimer,
  response: HttpClientResponse.HttpClientResponse,
  link?: Link
): Effect.fn.Return<OpenResponse, TransferError, Scope.Scope> {
  const { makeError } = transfer
  const { headers, status, url } = response
  const { method } = response.request
  const head = { method, status, headers, url, link }
  const web = Option.getOrUndefined(HttpClientResponse.toWeb(response))
  const stated = contentLength(headers)
  if ([204, 205, 304].includes(status) || method === "HEAD" || stated === 0 || web?.body === null) {
    if (web === undefined) yield* drain(response)
    return { ...head, coding: "none", length: 0, lengthUncertain: false, read: Cause.done() }
  }

  const transferCodings = transferCodingsOf(headers)
  if (transferCodings.length > 0) {
    const description = `cannot undo the transfer coding ${quoteNames(transferCodings)}`
    return yield* makeError({ _tag: "InvalidResponse", description })
  }
  const codings = codingsOf(headers)
  const raw = Stream.mapError(unbrokenBody(response), (error) => makeError(reasonOfBodyError(error)))
  const timed = Stream.transformPull(raw, (pull) =>
    Effect.succeed(
      Effect.suspend(() => {
        idleTimer.restart()
        return Effect.map(pull, (chunks) => (idleTimer.pause(), chunks))
      })
    )
  )
  const paced = transfer.pace?.(timed) ?? timed
  // Without Node, a client that is not `fetch` stands on `XMLHttpRequest`.
  const isBrowser = web === undefined ? nodeProcess() === undefined : inBrowser()
  const via = isBrowser ? "browser" : web === undefined ? "socket" : "fetch"
  const { bytes, coding, isMislabelled } =
    codings.length === 0
      ? { bytes: paced, coding: "none" as const, isMislabelled: false }
      : yield* idleTimer.run(openCodedBody(transfer, { url, headers, codings, via, bytes: paced }))

  return {
    ...head,
    coding,
    isMislabelled,
    hidesCut: via === "fetch" && fetchHidesCut(headers),
    length: isDecoded(coding) ? undefined : stated,
    lengthUncertain: isBrowser && web?.type !== "basic",
    read: yield* readAhead(bytes, idleTimer)
  }
})
