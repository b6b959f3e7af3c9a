// The client's side of a watch, which connects again whenever it loses the server.
import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { DecodeError, HttpClientError, isHttpClientError } from "effect/http/HttpClientError"
import type * as HttpApiClient from "effect/http-api/HttpApiClient"
import * as Random from "effect/Random"
import * as Result from "effect/Result"
import * as Stream from "effect/Stream"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import type { SipperEvent } from "sipper/SipperEvent"
import { JobError } from "../job/error.ts"
import type { Definition } from "../job/service.ts"
import { isTransientStatus } from "../shared/transientStatus.ts"
import { type AnyGroup, keepAliveMillis } from "./group.ts"

type Endpoints = HttpApiClient.Client.Group<AnyGroup, never, never>

/** A link can die without closing. The server's comments do not reach us, so a job that is only quiet is watched anew too. */
const longestSilence = 3 * keepAliveMillis

const longestPause = 4000

const isTransient = (error: unknown): boolean => {
  if (error instanceof JobError) return error.reason._tag === "Unavailable"
  if (!isHttpClientError(error)) return Cause.isTimeoutError(error)
  return error.response ? isTransientStatus(error.response.status) : error.reason._tag === "TransportError"
}

type Event = SipperEvent<unknown, unknown>
type Events = Stream.Stream<Event, unknown>

/** HttpApi would read any page, such as a proxy's sign-in form, as a stream that has no events. */
const connect = (endpoints: Endpoints, id: string): Effect.Effect<Events, Error> =>
  Effect.gen(function* () {
    const [events, response] = yield* endpoints.watch({ params: { id }, responseMode: "decoded-and-response" })
    if (response.headers["content-type"]?.startsWith("text/event-stream")) return events
    const description = "The answer is not a stream of events"
    return yield* new HttpClientError({ reason: new DecodeError({ request: response.request, response, description }) })
  }).pipe(Effect.timeout(longestSilence))

/** Events are compared as JSON, since `Equal` cannot see inside every value. */
const isRepeat = (job: Definition, event: Event, last: Event | undefined): Effect.Effect<boolean> =>
  event._tag === "Progress" && last?._tag === "Progress"
    ? Effect.zipWith(job.progress.encode(event.progress), job.progress.encode(last.progress), (a, b) => a === b).pipe(
        Effect.orElseSucceed(() => false)
      )
    : Effect.succeed(false)

export const watch = (job: Definition, endpoints: Endpoints, id: string): Sipper.Sipper<unknown, unknown, unknown> =>
  Sipper.gen(function* (sender: Sender<unknown>) {
    let last: Event | undefined
    let failures = 0

    const read = (events: Events): Effect.Effect<void, unknown> =>
      events.pipe(
        Stream.timeout(longestSilence),
        Stream.catchIf(isHttpClientError, () => Stream.empty),
        Stream.zipWithIndex,
        Stream.runForEach(
          Effect.fnUntraced(function* ([event, index]) {
            // Each connection begins with the latest event, which may be the one that we have.
            if (index === 0 && (yield* isRepeat(job, event, last))) return
            last = event
            if (event._tag === "Progress") yield* sender.send(event.progress)
          })
        )
      )

    const countFailure = (why: string): Effect.Effect<void> =>
      failures++ === 0 ? Effect.logWarning(`A job cannot be watched, and is tried again: ${why}`) : Effect.void

    while (true) {
      const connected = yield* Effect.result(connect(endpoints, id))
      if (Result.isSuccess(connected)) {
        const before = last
        const [lasted] = yield* Effect.timed(read(connected.success))
        if (last?._tag === "Done") return last.output
        if (last !== before || Duration.toMillis(lasted) > longestPause) failures = 0
        else yield* countFailure("The connection ended at once")
      } else if (isTransient(connected.failure)) {
        yield* countFailure(connected.failure.message)
      } else {
        return yield* Effect.fail(connected.failure)
      }
      // The pause is random in part, so that a restarted server does not get all its watchers at once.
      yield* Effect.sleep(Math.min(250 * 2 ** failures, longestPause) * (0.5 + (yield* Random.next) / 2))
    }
  })
