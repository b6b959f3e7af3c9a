// A response of server-sent events.
import * as Effect from "effect/Effect"
import * as Sse from "effect/encoding/Sse"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { hangUpAtShutdown } from "./shutdown.ts"

export const eventStream = "text/event-stream"

/** A stream gets a comment this often, so that a proxy keeps it open and a client can tell that it is alive. */
const keepAliveMillis = 5000

/** A connection can die without closing. A client gives it up when two of those comments are missing. */
export const longestSilence = 2 * keepAliveMillis + 2000

/** Writes a response's events. `send` waits for a client that is behind. */
export type Writer = (send: (bytes: Uint8Array) => Effect.Effect<unknown>) => Effect.Effect<unknown>

const comment = (text: string): Uint8Array => new TextEncoder().encode(`: ${text}\n\n`)

export const toBytes = (data: string, event = "message"): Uint8Array =>
  new TextEncoder().encode(Sse.encoder.write({ _tag: "Event", event, id: undefined, data }))

/** Compression holds events back or garbles them, which `no-transform` forbids. The other header stops nginx's buffering. */
const headers = { "cache-control": "no-store, no-transform", "x-accel-buffering": "no" }

export const asEvents = (
  request: HttpServerRequest,
  write: Writer
): Effect.Effect<HttpServerResponse.HttpServerResponse, never, Scope.Scope> => {
  const body = Stream.callback<Uint8Array>(
    (queue) => {
      const send = (bytes: Uint8Array): Effect.Effect<unknown> => Queue.offer(queue, bytes)
      const keepAlive = Effect.forever(Effect.delay(send(comment("keepalive")), keepAliveMillis))
      // A response's headers leave with its first bytes, and a queued job has no event.
      return send(comment("open")).pipe(
        Effect.andThen(Effect.raceFirst(write(send), keepAlive)),
        Effect.ensuring(Queue.end(queue))
      )
    },
    { bufferSize: 1 }
  )
  return Effect.as(hangUpAtShutdown(request), HttpServerResponse.stream(body, { contentType: eventStream, headers }))
}
