// Sends a body from a browser. Its `fetch` cannot report an upload, and mostly cannot send a stream. So the client gets a
// Blob, and a `fetch` that stands on `XMLHttpRequest`. Its middleware applies as it does to any request.
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { IdleTimer } from "../client/idleTimer.ts"
import type { TransferError } from "../error.ts"
import { checkSize } from "../verifier.ts"
import { readBlob } from "./blob.ts"
import type { Part } from "./form.ts"
import type { Sending, Transport } from "./transport.ts"
import { type XhrListener, xhrFetch } from "./xhrFetch.ts"

/** Chromium reports a Blob's upload smoothly, and that of plain bytes late. A Blob refuses a view of shared memory. */
export const toBlob = (parts: ReadonlyArray<Part>): Blob =>
  new Blob(
    parts.map((part) => {
      if (part instanceof Blob) return part
      return part.buffer instanceof ArrayBuffer
        ? new Uint8Array(part.buffer, part.byteOffset, part.length)
        : part.slice()
    })
  )

export const asBlob: Transport = ({ content: { parts = [] }, onSent, transfer, type }, orEnd) =>
  Effect.sync((): Sending => {
    const blob = toBlob(parts)

    const open = Effect.fnUntraced(function* (idleTimer: IdleTimer) {
      // The timer waits for the first report. A client that gives none cannot be told from one that has stalled.
      idleTimer.pause()
      yield* onSent(0)
      const steps = yield* Queue.unbounded<Effect.Effect<void, TransferError>>()
      yield* Effect.forkScoped(orEnd(Stream.runForEach(Stream.fromQueue(steps), (step) => step)))
      let sent = -1
      const listener: XhrListener = {
        sent: (bytes) => {
          if (bytes === sent) return
          idleTimer.restart()
          if ((sent = bytes) > 0) Queue.offerUnsafe(steps, onSent(bytes))
        },
        received: (bytes) => {
          idleTimer.restart()
          Queue.offerUnsafe(steps, checkSize(transfer, bytes))
        }
      }
      const body = HttpBody.raw(blob, { contentType: type || undefined })
      return typeof XMLHttpRequest === "undefined" ? { body } : { body, fetch: xhrFetch(listener) }
    })

    // A browser reports a file that has changed since it was picked as it does a failed network.
    const readEach = Effect.forEach(parts, (part) =>
      part instanceof Blob ? readBlob(part.slice(0, 1), transfer.makeError) : Effect.void
    )
    const size = () => blob.size
    return { open, wholeSize: size, taken: size, explain: (error) => Effect.andThen(readEach, Effect.fail(error)) }
  })
