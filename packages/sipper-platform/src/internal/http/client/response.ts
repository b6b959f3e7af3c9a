import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import * as Option from "effect/Option"
import type * as Pull from "effect/Pull"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { inBrowser } from "../../shared/environment.ts"
import type { Reason, TransferError } from "../error.ts"
import { contentLength } from "../headers.ts"
import type { Transfer } from "../transfer.ts"
import { canDecode, codingsOf, decode, hasDecoders, reasonOfBodyError, transferCodingsOf } from "./decode.ts"
import type { IdleTimer } from "./idleTimer.ts"

/** What the status and headers of a 2xx response say, in the same form on every client. */
export interface ResponseHead {
  readonly status: number
  readonly headers: Headers
  readonly url: string
  /** Whether the body has a content coding, so that the headers count other bytes than the reader gets. */
  readonly coded: boolean
  /** The length of the decoded body. */
  readonly length: number | undefined
  /** Whether `length` may be wrong. From another origin, a browser shows `Content-Length` but hides `Content-Encoding`. */
  readonly lengthUncertain: boolean
}

/** A 2xx response whose body is still arriving. */
export interface OpenResponse extends ResponseHead {
  /** The decoded chunks that have arrived since the last read. */
  readonly read: Pull.Pull<ReadonlyArray<Uint8Array>, TransferError>
}

/**
 * How many chunks are read ahead, which is about 4 MiB. It keeps the network busy while a file is written or flushed, and
 * saves bytes that `fetch` would drop, unread, when the connection is cut.
 */
const readAhead = 64

const cannotDecode = (kind: string, codings: ReadonlyArray<string>): Reason => {
  // The names are the server's words, and may end up on a terminal.
  const names = codings.join(", ").replace(/[^ -~]/g, "?")
  return {
    _tag: "InvalidResponse",
    description: `cannot undo the ${kind} coding ${JSON.stringify(names.slice(0, 60))}`
  }
}

export const openResponse = /* @__PURE__ */ Effect.fnUntraced(function* (
  { makeError }: Transfer,
  idleTimer: IdleTimer,
  response: HttpClientResponse.HttpClientResponse
): Effect.fn.Return<OpenResponse, TransferError, Scope.Scope> {
  const { headers, status, url } = response
  const web = Option.getOrUndefined(HttpClientResponse.toWeb(response))
  const stated = contentLength(headers)
  if (status === 204 || status === 205 || response.request.method === "HEAD" || stated === 0 || web?.body === null) {
    return { status, headers, url, coded: false, length: 0, lengthUncertain: false, read: Cause.done() }
  }

  const codings = codingsOf(headers)
  const transferCodings = transferCodingsOf(headers)
  if (transferCodings.length > 0) return yield* makeError(cannotDecode("transfer", transferCodings))
  if (!inBrowser() && !canDecode(codings)) return yield* makeError(cannotDecode("content", codings))
  const raw = Stream.mapError(response.stream, (error) => makeError(reasonOfBodyError(error)))
  const timed = Stream.transformPull(raw, (pull) =>
    Effect.succeed(
      Effect.suspend(() => {
        idleTimer.restart()
        return Effect.map(pull, (chunks) => (idleTimer.pause(), chunks))
      })
    )
  )
  const isDecoded = web !== undefined || inBrowser() || !hasDecoders()
  const decoded = isDecoded ? timed : codings.reduceRight((bytes, coding) => decode(bytes, coding, makeError), timed)

  const queue = yield* Queue.bounded<Uint8Array, TransferError | Cause.Done>(readAhead)
  yield* Stream.runForEach(decoded, (chunk) => Queue.offer(queue, chunk)).pipe(
    idleTimer.run,
    Queue.into(queue),
    Effect.forkScoped({ startImmediately: true })
  )
  const coded = codings.length > 0
  const lengthUncertain = inBrowser() && web?.type !== "basic"
  return {
    status,
    headers,
    url,
    coded,
    length: coded ? undefined : stated,
    lengthUncertain,
    read: Queue.takeAll(queue)
  }
})
