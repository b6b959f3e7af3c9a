import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import * as HttpClientResponse from "effect/http/HttpClientResponse"
import * as Option from "effect/Option"
import type * as Pull from "effect/Pull"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { bodyFailure, canUndo, codingsOf, hasDecoders, transferCodingsOf, undo } from "./decode.ts"
import type { Reason, TransferError } from "../error.ts"
import { contentLength } from "../headers.ts"
import { inBrowser } from "../../shared/platform.ts"
import type { Transfer } from "../transfer.ts"
import type { Watchdog } from "./idleTimer.ts"

/** What a 2xx response says about itself, alike on every client. */
export interface Head {
  readonly status: number
  readonly headers: Headers
  readonly url: string
  /** Whether the body has a content coding, so that the headers count other bytes than the reader gets. */
  readonly coded: boolean
  /** The length of the decoded body. */
  readonly length: number | undefined
  /** From another origin, a browser shows `Content-Length` and hides `Content-Encoding`: the length is only a guess. */
  readonly guessed: boolean
}

export interface Answer extends Head {
  /** The decoded chunks that have arrived since the last read. */
  readonly read: Pull.Pull<ReadonlyArray<Uint8Array>, TransferError>
}

/**
 * Chunks read ahead, about 4 MiB: the network goes on while a file is written or flushed, and `fetch` drops what is unread
 * at a cut.
 */
const readAhead = 64

const cannotUndo = (kind: string, codings: ReadonlyArray<string>): Reason => {
  // The names are the server's words, and may end up on a terminal.
  const names = codings.join(", ").replace(/[^ -~]/g, "?")
  return {
    _tag: "InvalidResponse",
    description: `cannot undo the ${kind} coding ${JSON.stringify(names.slice(0, 60))}`
  }
}

export const openAnswer = /* @__PURE__ */ Effect.fnUntraced(function* (
  { blame }: Transfer,
  watchdog: Watchdog,
  response: HttpClientResponse.HttpClientResponse
): Effect.fn.Return<Answer, TransferError, Scope.Scope> {
  const { headers, status, url } = response
  const web = Option.getOrUndefined(HttpClientResponse.toWeb(response))
  const stated = contentLength(headers)
  if (status === 204 || status === 205 || response.request.method === "HEAD" || stated === 0 || web?.body === null) {
    return { status, headers, url, coded: false, length: 0, guessed: false, read: Cause.done() }
  }

  const codings = codingsOf(headers)
  const transferCodings = transferCodingsOf(headers)
  if (transferCodings.length > 0) return yield* blame(cannotUndo("transfer", transferCodings))
  if (!inBrowser() && !canUndo(codings)) return yield* blame(cannotUndo("content", codings))
  const raw = Stream.mapError(response.stream, (error) => blame(bodyFailure(error)))
  const timed = Stream.transformPull(raw, (pull) =>
    Effect.succeed(
      Effect.suspend(() => {
        watchdog.arm()
        return Effect.map(pull, (chunks) => (watchdog.disarm(), chunks))
      })
    )
  )
  const isDecoded = web !== undefined || inBrowser() || !hasDecoders()
  const decoded = isDecoded ? timed : codings.reduceRight((bytes, coding) => undo(bytes, coding, blame), timed)

  const queue = yield* Queue.bounded<Uint8Array, TransferError | Cause.Done>(readAhead)
  yield* Stream.runForEach(decoded, (chunk) => Queue.offer(queue, chunk)).pipe(
    watchdog.guard,
    Queue.into(queue),
    Effect.forkScoped({ startImmediately: true })
  )
  const coded = codings.length > 0
  const guessed = inBrowser() && web?.type !== "basic"
  return { status, headers, url, coded, length: coded ? undefined : stated, guessed, read: Queue.takeAll(queue) }
})
