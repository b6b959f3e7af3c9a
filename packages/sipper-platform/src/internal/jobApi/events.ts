// The server's side of a watch.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as HttpBody from "effect/http/HttpBody"
import * as HttpEffect from "effect/http/HttpEffect"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import * as Stream from "effect/Stream"
import * as Sipper from "sipper/Sipper"
import type { SipperEvent } from "sipper/SipperEvent"
import { JobError, jobError } from "../job/error.ts"
import type { Definition } from "../job/service.ts"
import { hideDetails } from "./hideDetails.ts"

/**
 * HttpApi sends the whole cause of a stream's failure, and also of its own failure to encode a value. So each value is
 * tried here first, and only an error is left in the cause.
 */
export const toEvents = (
  job: Definition,
  watch: Sipper.Sipper<unknown, unknown, unknown>
): Stream.Stream<SipperEvent<unknown, unknown>, unknown> =>
  Sipper.toEvents(watch).pipe(
    Stream.tap((event) =>
      Effect.orDie(event._tag === "Done" ? job.output.encode(event.output) : job.progress.encode(event.progress))
    ),
    Stream.tapError((error) => (error instanceof JobError ? Effect.void : Effect.orDie(job.error.encode(error)))),
    Stream.catchCause((cause) => {
      // The layer is closing, and the client will connect again.
      if (Cause.hasInterruptsOnly(cause)) return Stream.empty
      const error = Cause.hasFails(cause) ? Cause.squash(cause) : jobError("Died", Cause.pretty(cause))
      return Stream.fromEffect(hideDetails(job, error))
    })
  )

/** A response's headers leave with its first bytes, and a queued job has no event. So the stream begins with a comment. */
export const sendHeadersAtOnce = /* @__PURE__ */ HttpEffect.appendPreResponseHandler((_, response) => {
  const { body } = response
  if (body._tag !== "Stream") return Effect.succeed(response)
  const stream = Stream.prepend(body.stream, [new TextEncoder().encode(": open\n\n")])
  return Effect.succeed(HttpServerResponse.setBody(response, HttpBody.stream(stream, body.contentType)))
})
