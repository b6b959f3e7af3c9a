// A user's job and its API, with no other package than `effect`. Its exports get declarations.
import { Effect, Layer, Schema } from "effect"
import { HttpApi, HttpApiClient, OpenApi } from "effect/http-api"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import * as JobApi from "sipper-platform/JobApi"
import * as JobConsole from "sipper-platform/JobConsole"
import * as Mcp from "sipper-platform/Mcp"

export const Double = Job.make("Double", { payload: { n: Schema.Int }, output: Schema.Int })
export const DoubleLive = Double.toLayer(({ n }) => Sipper.succeed(2 * n))
export const { start, startMany, child, watch, watchList, tasks, history, get, list, cancel, toLayer, layerCron } =
  Double

export const Group = JobApi.group(Double)
export const Api = HttpApi.make("api").add(Group)
export const Handlers = JobApi.layer(Api, Double, { owner: Effect.succeed("one") })
export const client = JobApi.client(Api, Double)
export const watched = Effect.flatMap(client, (doubles) => doubles.watch("id"))
export const ConsoleLive = JobConsole.layer({ path: "/jobs", jobs: [Double], authorize: Effect.succeed(true) })
export const plainClient = HttpApiClient.make(Api)

export const double = (n: number) => Effect.flatMap(start({ n }), (id) => Mcp.report(watch(id)))

const output = await Effect.runPromise(Effect.provide(double(21), Layer.provideMerge(DoubleLive, Job.layerMemory)))
console.log(output, Object.keys(OpenApi.fromApi(Api).paths)[0])
