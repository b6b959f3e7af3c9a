import { Context, Effect, type Layer } from "effect"
import { type HttpRouter, HttpServerRequest } from "effect/http"
import * as Job from "sipper-platform/Job"
import * as JobConsole from "sipper-platform/JobConsole"
import { expectTypeOf, it } from "vitest"
import { Export } from "../job/fixtures.ts"

class Sessions extends Context.Service<Sessions, Effect.Effect<boolean, RangeError>>()("Sessions") {}

it("the layer needs the jobs, the router and what authorize needs beside the request", () => {
  type Routes<R> = Layer.Layer<never, never, HttpRouter.HttpRouter | Job.Jobs | R>
  const options = { path: "/jobs", jobs: [Export, Job.make("Plain")] } as const
  const isLocal = HttpServerRequest.HttpServerRequest.useSync(({ headers }) => headers.host === "localhost")
  expectTypeOf(JobConsole.layer({ ...options, authorize: isLocal })).toEqualTypeOf<Routes<never>>()
  expectTypeOf(JobConsole.layer({ ...options, authorize: Effect.flatten(Sessions) })).toEqualTypeOf<
    Routes<HttpRouter.Request<"Requires", Sessions> | HttpRouter.Request<"Error", RangeError>>
  >()
  // @ts-expect-error It needs authorize.
  JobConsole.layer(options)
  // @ts-expect-error A name is not a job.
  JobConsole.layer({ ...options, jobs: [{ name: "Export" }], authorize: isLocal })
})
