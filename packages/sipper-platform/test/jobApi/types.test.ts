import { Context, type Effect, type Layer, Schema } from "effect"
import type { HttpClient, HttpRouter } from "effect/http"
import { HttpApi, type HttpApiGroup, HttpApiMiddleware } from "effect/http-api"
import * as Job from "sipper-platform/Job"
import * as JobApi from "sipper-platform/JobApi"
import { expect, expectTypeOf, it } from "vitest"
import { Export, type Quota } from "../job/fixtures.ts"

class User extends Context.Service<User, string>()("User") {}
class Disk extends Context.Service<Disk, string>()("Disk") {}
class Banned extends Schema.TaggedError<Banned>()("Banned", {}, { httpApiStatus: 403 }) {}
class Auth extends HttpApiMiddleware.Service<Auth, { provides: User }>()("Auth", { error: Banned }) {}

const Api = HttpApi.make("api").add(JobApi.group(Export).middleware(Auth)).prefix("/v1")

it("the owner may use what the middleware provides, and the client has the middleware's error", () => {
  type Handlers<R> = Layer.Layer<HttpApiGroup.Service<"api", "Export">, never, Job.Jobs | Auth | R>
  expectTypeOf(JobApi.layer(Api, Export, { owner: User })).toEqualTypeOf<Handlers<never>>()
  expectTypeOf(JobApi.layer(Api, Export, { owner: Disk })).toEqualTypeOf<
    Handlers<HttpRouter.Request<"Requires", Disk>>
  >()
  expectTypeOf(JobApi.client(Api, Export)).toEqualTypeOf<
    Effect.Effect<JobApi.Client<{ readonly file: string }, string, number, Quota, Banned>, never, HttpClient.HttpClient>
  >()
  // @ts-expect-error The API has no group of this job.
  expect(() => JobApi.layer(Api, Job.make("Other"), { owner: User })).toThrow("must be from JobApi.group")
  // @ts-expect-error The owner is required.
  JobApi.layer(Api, Export, {})
})
