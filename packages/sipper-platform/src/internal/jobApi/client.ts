import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import { HttpClient } from "effect/http/HttpClient"
import { DecodeError, HttpClientError, isHttpClientError } from "effect/http/HttpClientError"
import type { HttpApi } from "effect/http-api/HttpApi"
import * as HttpApiClient from "effect/http-api/HttpApiClient"
import type { Unauthorized } from "effect/http-api/HttpApiError"
import * as Random from "effect/Random"
import * as Result from "effect/Result"
import type { SchemaError } from "effect/Schema"
import * as Stream from "effect/Stream"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import type { SipperEvent } from "sipper/SipperEvent"
import { JobError } from "../job/error.ts"
import type { Info, ListOptions, Page } from "../job/model.ts"
import type { Definition } from "../job/service.ts"
import type { Status } from "../job/store/store.ts"
import { isTransientStatus } from "../shared/transientStatus.ts"
import { type AnyGroup, keepAliveMillis } from "./group.ts"

/**
 * What any call of a client can fail with.
 *
 * @example
 * ```ts
 * import type * as JobApi from "sipper-platform/JobApi"
 *
 * export const mustSignIn = (error: JobApi.CallError) => error._tag === "Unauthorized"
 * ```
 */
export type CallError = JobError | Unauthorized | HttpClientError | SchemaError

/**
 * The calls of a job, over HTTP. `X` is what the API's middleware can fail with.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import type * as JobApi from "sipper-platform/JobApi"
 *
 * export const runToEnd = <I, A, P, E>(client: JobApi.Client<I, A, P, E>, payload: I) =>
 *   Effect.flatMap(client.start(payload), client.watch)
 * ```
 */
export interface Client<in out I, out A, out P, out E, out X = never> {
  readonly start: (payload: I, options?: { readonly id?: string | undefined }) => Effect.Effect<string, CallError | X>
  /** It connects again whenever the link or the server is lost, for as long as it runs. */
  readonly watch: (id: string) => Sipper.Sipper<A, P, E | CallError | X>
  readonly get: (id: string) => Effect.Effect<Info<I, A, P, E>, CallError | X>
  readonly list: (options?: Omit<ListOptions, "owner">) => Effect.Effect<Page<I, A, P, E>, CallError | X>
  readonly cancel: (id: string) => Effect.Effect<Status, CallError | X>
}

export interface ClientOptions {
  readonly baseUrl?: URL | string | undefined
  readonly transformClient?: ((client: HttpClient) => HttpClient) | undefined
}

type Endpoints = HttpApiClient.Client.Group<AnyGroup, never, never>

/** A link can die without closing. The server's comments do not reach us, so a job that is only quiet is watched anew too. */
const longestSilence = 3 * keepAliveMillis

const mayPass = (error: unknown): boolean => {
  if (error instanceof JobError) return error.reason._tag === "Unavailable"
  if (!isHttpClientError(error)) return Cause.isTimeoutError(error)
  return error.response ? isTransientStatus(error.response.status) : error.reason._tag === "TransportError"
}

type Events = Stream.Stream<SipperEvent<unknown, unknown>, unknown>

/** HttpApi would read any page, such as a proxy's sign-in form, as a stream that has no events. */
const connect = (endpoints: Endpoints, id: string): Effect.Effect<Events, CallError | Cause.TimeoutError> =>
  Effect.gen(function* () {
    const [events, response] = yield* endpoints.watch({ params: { id }, responseMode: "decoded-and-response" })
    if (response.headers["content-type"]?.startsWith("text/event-stream")) return events
    const description = "The answer is not a stream of events"
    return yield* new HttpClientError({ reason: new DecodeError({ request: response.request, response, description }) })
  }).pipe(Effect.timeout(longestSilence))

const watch = (endpoints: Endpoints, id: string): Sipper.Sipper<unknown, unknown, unknown> =>
  Sipper.gen(function* (sender: Sender<unknown>) {
    let last: SipperEvent<unknown, unknown> | undefined

    const read = (events: Events): Effect.Effect<void, unknown> =>
      events.pipe(
        Stream.timeout(longestSilence),
        Stream.catchIf(isHttpClientError, () => Stream.empty),
        Stream.runForEach((event) => {
          // Each connection begins with the latest event, which may be the one that we have.
          const isNew = !Equal.equals(event, last)
          last = event
          return isNew && event._tag === "Progress" ? sender.send(event.progress) : Effect.void
        })
      )

    for (let failures = 0; ;) {
      const connected = yield* Effect.result(connect(endpoints, id))
      if (Result.isSuccess(connected)) {
        failures = 0
        yield* read(connected.success)
        if (last?._tag === "Done") return last.output
      } else if (!mayPass(connected.failure)) {
        return yield* Effect.fail(connected.failure)
      } else if (failures++ === 0) {
        yield* Effect.logWarning(`A job cannot be watched, and is tried again: ${connected.failure.message}`)
      }
      // The pause is random in part, so that a restarted server does not get all its watchers at once.
      yield* Effect.sleep(Math.min(250 * 2 ** failures, 4000) * (0.5 + (yield* Random.next) / 2))
    }
  })

export const makeClient = <I, A, P, E, X>(
  api: unknown,
  job: Definition,
  { baseUrl, transformClient = (client) => client }: ClientOptions
): Effect.Effect<Client<I, A, P, E, X>, never, HttpClient> =>
  Effect.gen(function* () {
    const httpClient = transformClient(yield* HttpClient)
    const endpoints = yield* HttpApiClient.group(api as HttpApi<string, AnyGroup>, {
      group: job.name,
      httpClient,
      baseUrl
    })
    const client: Client<unknown, unknown, unknown, unknown> = {
      start: (payload, { id } = {}) =>
        // A server that refuses a large body may close the connection before its answer is read.
        job.payload.encode(payload).pipe(
          Effect.andThen(endpoints.start({ payload: id === undefined ? { payload } : { payload, id } })),
          Effect.map((started) => started.id)
        ),
      watch: (id) => watch(endpoints, id),
      get: (id) => endpoints.get({ params: { id } }),
      list: (query = {}) => endpoints.list({ query }),
      cancel: (id) => Effect.map(endpoints.cancel({ params: { id } }), ({ status }) => status)
    }
    return client as unknown as Client<I, A, P, E, X>
  })
