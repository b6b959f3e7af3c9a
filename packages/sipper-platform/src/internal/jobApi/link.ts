// A client's streams of events. Each connects again whenever it loses the server, and together they make `connected`.
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Sse from "effect/encoding/Sse"
import * as HttpClient from "effect/http/HttpClient"
import { DecodeError, HttpClientError, isHttpClientError } from "effect/http/HttpClientError"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Random from "effect/Random"
import type * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as SubscriptionRef from "effect/SubscriptionRef"
import { JobError } from "../job/error.ts"
import { isTransientStatus } from "../shared/transientStatus.ts"
import { eventStream, keepAliveMillis } from "./wire.ts"

/** An endpoint's call. HttpApi's own stream of the answer is not read, since it hides the server's comments. */
export type Connect = Effect.Effect<readonly [unknown, HttpClientResponse], unknown, Scope.Scope>

export interface Link {
  readonly connected: Stream.Stream<boolean>
  /** Joins what `read` makes of each connection's events. It ends only with an error that will not pass. */
  readonly follow: <Event, A>(
    connect: Connect,
    schema: Schema.Codec<Event, { readonly event: string; readonly data: string }>,
    read: (events: Stream.Stream<Event, unknown>) => Stream.Stream<A, unknown>
  ) => Stream.Stream<A, unknown>
}

/** A link can die without closing. It is given up when two of the server's comments are missing. */
const longestSilence = 2 * keepAliveMillis + 2000

/** How long a request may wait for its answer. */
export const longestWait = 30_000

const longestPause = 4000

/** Room for a job whose payload, progress and result all have their largest size. */
const maxEventSize = 16 * 2 ** 20

const hasType = (response: HttpClientResponse, type: string): boolean =>
  response.headers["content-type"]?.toLowerCase().startsWith(type) === true

const wrongAnswer = (response: HttpClientResponse, description: string): HttpClientError =>
  new HttpClientError({ reason: new DecodeError({ request: response.request, response, description }) })

/** A proxy or a Wi-Fi portal may answer in the server's place. That may pass, unlike JSON that does not fit its Schema. */
export const refusePages = (client: HttpClient.HttpClient): HttpClient.HttpClient =>
  HttpClient.filterOrFail(
    client,
    (response) => response.status >= 300 || !hasType(response, "text/html"),
    (response) => wrongAnswer(response, "The answer is a web page")
  )

const isTransient = (error: unknown): error is Error => {
  if (error instanceof JobError) return error.reason._tag === "Unavailable"
  if (!isHttpClientError(error)) return Cause.isTimeoutError(error)
  if (error.response === undefined) return error.reason._tag === "TransportError"
  // A success that fails was cut off, or came from something other than the server.
  return error.response.status < 300 || isTransientStatus(error.response.status)
}

const open = (connect: Connect): Effect.Effect<Stream.Stream<string>, unknown, Scope.Scope> =>
  Effect.gen(function* () {
    const [, response] = yield* Effect.timeout(connect, longestWait)
    if (!hasType(response, eventStream)) return yield* wrongAnswer(response, "The answer is not a stream of events")
    return response.stream.pipe(Stream.timeout(longestSilence), Stream.ignore, Stream.decodeText)
  })

type State = "open" | "lost"

export const makeLink: Effect.Effect<Link> = /* @__PURE__ */ Effect.gen(function* () {
  const counts = yield* SubscriptionRef.make<Record<State, number>>({ open: 0, lost: 0 })

  const follow: Link["follow"] = (connect, schema, read) =>
    Stream.suspend(() => {
      let state: State | undefined
      let failures = 0

      const become = (next: State | undefined): Effect.Effect<void> =>
        SubscriptionRef.update(counts, (before) => {
          const after = { ...before }
          if (state) after[state]--
          if (next) after[next]++
          state = next
          return after
        })

      const pause = Effect.fnUntraced(function* (failure: string | undefined) {
        yield* become("lost")
        failures = failure === undefined ? 0 : failures + 1
        if (failures === 1) yield* Effect.logWarning(`A job cannot be watched, and is tried again: ${failure}`)
        // The pause is random in part, so that a restarted server does not get all its watchers at once.
        yield* Effect.sleep(Math.min(250 * 2 ** failures, longestPause) * (0.5 + (yield* Random.next) / 2))
      })

      const connection = Stream.suspend(() => {
        let openedAt = Infinity
        let gaveAny = false
        return Stream.unwrap(
          Effect.gen(function* () {
            const text = yield* open(connect)
            openedAt = yield* Clock.currentTimeMillis
            yield* become("open")
            return read(Stream.pipeThroughChannel(text, Sse.decodeSchema(schema, { maxEventSize })))
          })
        ).pipe(
          Stream.onFirst(() => Effect.sync(() => (gaveAny = true))),
          Stream.concat(
            Stream.fromEffectDrain(
              Effect.flatMap(Clock.currentTimeMillis, (now) =>
                pause(gaveAny || now - openedAt > longestPause ? undefined : "The connection ended at once")
              )
            )
          ),
          Stream.catchIf(isTransient, ({ message }) => Stream.fromEffectDrain(pause(message)))
        )
      })

      return Stream.ensuring(Stream.forever(connection), become(undefined))
    })

  const connected = SubscriptionRef.changes(counts).pipe(
    Stream.map(({ open, lost }) => open > 0 && lost === 0),
    Stream.changes
  )
  return { follow, connected }
})
