/**
 * A job's calls as an `HttpApi` group, with its handlers and its client. It is not in the package's barrel, as `Job`
 * is not. The guide is `docs/job-api.md`.
 *
 * @module
 */
import type * as Effect from "effect/Effect"
import type { HttpClient } from "effect/http/HttpClient"
import type * as HttpRouter from "effect/http/HttpRouter"
import type { HttpApi } from "effect/http-api/HttpApi"
import type * as HttpApiEndpoint from "effect/http-api/HttpApiEndpoint"
import type { Unauthorized } from "effect/http-api/HttpApiError"
import type * as HttpApiGroup from "effect/http-api/HttpApiGroup"
import type * as HttpApiMiddleware from "effect/http-api/HttpApiMiddleware"
import type * as Layer from "effect/Layer"
import { definitionOf } from "./internal/job/make.ts"
import { type CallError, type Client, makeClient } from "./internal/jobApi/client.ts"
import { type Group, makeGroup } from "./internal/jobApi/group.ts"
import { makeHandlers } from "./internal/jobApi/handlers.ts"
import type { Job, Jobs } from "./Job.ts"

export type { CallError, Client, Group }

type Endpoints<Groups extends HttpApiGroup.Constraint, Name extends string> = HttpApiGroup.EndpointsWithIdentifier<
  Groups,
  Name
>

type Middleware<Groups extends HttpApiGroup.Constraint, Name extends string> = HttpApiEndpoint.Middleware<
  Endpoints<Groups, Name>
>

/**
 * The endpoints `start`, `list`, `watchList`, `get`, `watch` and `cancel`, in a group that has the job's name. They are under `path`,
 * which is `/jobs/<name>` by default.
 *
 * @example
 * ```ts
 * import { HttpApi, OpenApi } from "effect/http-api"
 * import * as Job from "sipper-platform/Job"
 * import * as JobApi from "sipper-platform/JobApi"
 *
 * const Api = HttpApi.make("api").add(JobApi.group(Job.make("Export"), { path: "/exports" }))
 *
 * Object.keys(OpenApi.fromApi(Api).paths) // => ["/exports", "/exports/events", "/exports/{id}", "/exports/{id}/events", "/exports/{id}/cancel"]
 * ```
 */
export const group = <Name extends string, I, A, P, E>(
  job: Job<Name, I, A, P, E>,
  options: { readonly path?: `/${string}` | undefined } = {}
): Group<Name, I, A, P, E> => makeGroup(definitionOf(job), options.path ?? `/jobs/${job.name}`)

/**
 * The handlers of a job's group. `owner` runs for each request and says who is asking. It may use the request and what the
 * group's middleware provides. Every call reaches only that owner's jobs.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { HttpApi } from "effect/http-api"
 * import * as Job from "sipper-platform/Job"
 * import * as JobApi from "sipper-platform/JobApi"
 *
 * const Export = Job.make("Export")
 * const Api = HttpApi.make("api").add(JobApi.group(Export))
 *
 * export const Handlers = JobApi.layer(Api, Export, { owner: Effect.succeed("the only user") })
 * ```
 */
export const layer = <
  ApiId extends string,
  Groups extends HttpApiGroup.Constraint,
  Name extends HttpApiGroup.Identifier<Groups>,
  I,
  A,
  P,
  E,
  R = never
>(
  api: HttpApi<ApiId, Groups>,
  job: Job<Name, I, A, P, E>,
  options: {
    readonly owner: Effect.Effect<string, Unauthorized | HttpApiMiddleware.Error<Middleware<Groups, Name>>, R>
  }
): Layer.Layer<
  HttpApiGroup.Service<ApiId, Name>,
  never,
  | Jobs
  | Middleware<Groups, Name>
  | HttpApiEndpoint.MiddlewareServices<Endpoints<Groups, Name>>
  | HttpRouter.Request.From<"Requires", HttpApiEndpoint.ExcludeProvided<Endpoints<Groups, Name>, R>>
> => makeHandlers(api, definitionOf(job), options.owner)

/**
 * A client with the job's own calls. Its `watch` and `watchList` connect again by themselves.
 *
 * @example
 * ```ts no-run
 * import { Effect } from "effect"
 * import { FetchHttpClient } from "effect/http"
 * import { HttpApi } from "effect/http-api"
 * import * as Job from "sipper-platform/Job"
 * import * as JobApi from "sipper-platform/JobApi"
 *
 * const Export = Job.make("Export")
 * const Api = HttpApi.make("api").add(JobApi.group(Export))
 *
 * export const exportNow = Effect.gen(function* () {
 *   const exports = yield* JobApi.client(Api, Export, { baseUrl: "http://127.0.0.1:3000" })
 *   yield* exports.watch(yield* exports.start())
 * }).pipe(Effect.provide(FetchHttpClient.layer))
 * ```
 */
export const client = <
  ApiId extends string,
  Groups extends HttpApiGroup.Constraint,
  Name extends HttpApiGroup.Identifier<Groups>,
  I,
  A,
  P,
  E
>(
  api: HttpApi<ApiId, Groups>,
  job: Job<Name, I, A, P, E>,
  options: {
    readonly baseUrl?: URL | string | undefined
    readonly transformClient?: ((client: HttpClient) => HttpClient) | undefined
  } = {}
): Effect.Effect<
  Client<
    I,
    A,
    P,
    E,
    HttpApiMiddleware.Error<Middleware<Groups, Name>> | HttpApiMiddleware.ClientError<Middleware<Groups, Name>>
  >,
  never,
  HttpClient | HttpApiEndpoint.MiddlewareClient<Endpoints<Groups, Name>>
> => makeClient(api, definitionOf(job), options)
