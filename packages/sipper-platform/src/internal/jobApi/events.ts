// The server's side of `watch` and `watchList`. Each event becomes bytes once, however many watchers get it.
import * as Cause from "effect/Cause"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Sse from "effect/encoding/Sse"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Option from "effect/Option"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as Sipper from "sipper/Sipper"
import { type JobError, jobError } from "../job/error.ts"
import type { Info } from "../job/model.ts"
import type { Definition, ListStreams } from "../job/service.ts"
import type { Encoders } from "./encode.ts"
import { hideDetails } from "./hideDetails.ts"
import { once } from "./once.ts"
import { hangUpAtShutdown } from "./shutdown.ts"
import { eventStream, failureEvent, keepAliveMillis } from "./wire.ts"

/** Writes a response's events. `send` waits for a client that is behind. */
type Writer = (send: (bytes: Uint8Array) => Effect.Effect<unknown>) => Effect.Effect<unknown>

export interface Events {
  readonly ofJob: (watch: Sipper.Sipper<unknown, unknown, unknown>) => Writer
  readonly ofList: (list: ListStreams) => Effect.Effect<Writer>
}

/** A list's stream ends after this long, so that the next request shows whether its user is still signed in. */
const listLifetime = 60_000

const comment = (text: string): Uint8Array => new TextEncoder().encode(`: ${text}\n\n`)

const toBytes = (data: string, event = "message"): Uint8Array =>
  new TextEncoder().encode(Sse.encoder.write({ _tag: "Event", event, id: undefined, data }))

export const makeEvents = (job: Definition, encode: Encoders): Events => {
  const ofProgress = once((progress: unknown) => Effect.map(encode.event({ _tag: "Progress", progress }), toBytes))
  const ofOutput = once((output: unknown) => Effect.map(encode.event({ _tag: "Done", output }), toBytes))
  const ofInfo = once((info: Info<unknown>) => Effect.map(encode.listed(info), Option.map(toBytes)))

  const failWith = (error: unknown): Effect.Effect<string, JobError> =>
    Effect.flatMap(Effect.flip(hideDetails(job, error)), (told) => encode.failure(Cause.fail(told)))
  // An error that cannot be encoded is told as `Died`, which always can.
  const ofError = once((error: unknown) =>
    failWith(error).pipe(
      Effect.catch(failWith),
      Effect.orDie,
      Effect.map((data) => toBytes(data, failureEvent))
    )
  )

  // An interruption means that the layer is closing, and the client will connect again.
  const unlessInterrupted = (f: (cause: Cause.Cause<unknown>) => Effect.Effect<unknown>) =>
    Effect.catchCause((cause: Cause.Cause<unknown>) => (Cause.hasInterruptsOnly(cause) ? Effect.void : f(cause)))

  return {
    ofJob: (watch) => (send) =>
      Sipper.runForEach(watch, (progress) => Effect.flatMap(ofProgress(progress), send)).pipe(
        Effect.flatMap(ofOutput),
        Effect.flatMap(send),
        unlessInterrupted((cause) =>
          Effect.flatMap(
            ofError(Cause.hasFails(cause) ? Cause.squash(cause) : jobError("Died", Cause.pretty(cause))),
            send
          )
        )
      ),
    ofList: ({ unfinished, changes }) =>
      Effect.map(DateTime.nowAsDate, (now) => (send) => {
        const sendInfo = (info: Info<unknown>): Effect.Effect<unknown> =>
          Effect.flatMap(ofInfo(info), (bytes) => (Option.isSome(bytes) ? send(bytes.value) : Effect.void))
        return Stream.runForEach(unfinished, sendInfo).pipe(
          Effect.andThen(send(toBytes(JSON.stringify(now), "ready"))),
          Effect.andThen(Effect.timeoutOption(Stream.runForEach(changes, sendInfo), listLifetime)),
          // A list has no end to tell. When its stream ends, the client connects again.
          unlessInterrupted(Effect.logWarning)
        )
      })
  }
}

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
