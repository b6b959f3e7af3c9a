// The server's side of `watch` and `watchList`. Each event becomes bytes once, however many watchers get it.
import * as Cause from "effect/Cause"
import * as DateTime from "effect/DateTime"
import * as Effect from "effect/Effect"
import * as Sse from "effect/encoding/Sse"
import type { HttpServerRequest } from "effect/http/HttpServerRequest"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as Sipper from "sipper/Sipper"
import { type JobError, jobError } from "../job/error.ts"
import type { Info } from "../job/model.ts"
import type { Definition } from "../job/service.ts"
import type { Encoders } from "./encode.ts"
import { hideDetails } from "./hideDetails.ts"
import { once } from "./once.ts"
import { hangUpAtShutdown } from "./shutdown.ts"
import { eventStream, failureEvent, keepAliveMillis } from "./wire.ts"

type Bytes = Stream.Stream<Uint8Array>
type Infos = Stream.Stream<Info<unknown>, JobError>

export interface Events {
  readonly ofJob: (watch: Sipper.Sipper<unknown, unknown, unknown>) => Bytes
  readonly ofList: (list: { readonly unfinished: Infos; readonly changes: Infos }) => Effect.Effect<Bytes>
}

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

  const ofInfos = (infos: Infos): Stream.Stream<Uint8Array, JobError> =>
    infos.pipe(
      Stream.mapArrayEffect((batch) => Effect.forEach(batch, ofInfo)),
      Stream.filter(Option.isSome),
      Stream.map(({ value }) => value)
    )

  return {
    ofJob: (watch) =>
      Sipper.toEvents(watch).pipe(
        Stream.mapEffect((event) => (event._tag === "Done" ? ofOutput(event.output) : ofProgress(event.progress))),
        Stream.catchCause((cause) => {
          // The layer is closing, and the client will connect again.
          if (Cause.hasInterruptsOnly(cause)) return Stream.empty
          return Stream.fromEffect(
            ofError(Cause.hasFails(cause) ? Cause.squash(cause) : jobError("Died", Cause.pretty(cause)))
          )
        })
      ),
    ofList: ({ unfinished, changes }) =>
      Effect.map(DateTime.nowAsDate, (now) =>
        ofInfos(unfinished).pipe(
          Stream.concat(Stream.succeed(toBytes(JSON.stringify(now), "ready"))),
          Stream.concat(ofInfos(changes)),
          // A list has no end to tell. When its stream ends, the client connects again.
          Stream.catchCause((cause) =>
            Cause.hasInterruptsOnly(cause) ? Stream.empty : Stream.fromEffectDrain(Effect.logWarning(cause))
          )
        )
      )
  }
}

/** Compression holds events back or garbles them, which `no-transform` forbids. The other header stops nginx's buffering. */
const headers = { "cache-control": "no-store, no-transform", "x-accel-buffering": "no" }

export const asEvents = (
  request: HttpServerRequest,
  events: Bytes
): Effect.Effect<HttpServerResponse.HttpServerResponse, never, Scope.Scope> => {
  const keepAlive = Effect.delay(Effect.succeed(comment("keepalive")), keepAliveMillis)
  const body = Stream.merge(events, Stream.fromEffectRepeat(keepAlive), { haltStrategy: "left" }).pipe(
    // A response's headers leave with its first bytes, and a queued job has no event.
    Stream.prepend([comment("open")])
  )
  return Effect.as(hangUpAtShutdown(request), HttpServerResponse.stream(body, { contentType: eventStream, headers }))
}
