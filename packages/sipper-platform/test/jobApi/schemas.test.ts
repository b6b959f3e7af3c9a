// Jobs with unusual Schemas, and APIs with more than a bare group.
import { NodeHttpServer } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { Context, Effect, Layer, Schema, SchemaTransformation } from "effect"
import { HttpBody, HttpClient, HttpRouter } from "effect/http"
import { HttpApi, HttpApiBuilder, HttpApiEndpoint, HttpApiMiddleware } from "effect/http-api"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import * as JobApi from "sipper-platform/JobApi"
import { collectLogs, reasonOf } from "../job/fixtures.ts"

const owner = Effect.succeed("ann")
const quiet = { disableLogger: true, disableListenLog: true }

const serve = Effect.fnUntraced(function* <I, A, P, E>(
  job: Job.Job<"J", I, A, P, E>,
  work: (payload: I) => Sipper.Sipper<A, P, E>
) {
  const api = HttpApi.make("api").add(JobApi.group(job))
  const routes = Layer.provide(HttpApiBuilder.layer(api), JobApi.layer(api, job, { owner }))
  const server = Layer.merge(HttpRouter.serve(routes, quiet), job.toLayer(work))
  const context = yield* Layer.build(Layer.provideMerge(server, Job.layerMemory))
  const ended = (id: string) => Effect.provideContext(Effect.ignore(job.watch(id)), context)
  return { ...(yield* JobApi.client(api, job)), ended }
})

const post = (payload: unknown) =>
  HttpClient.post("/jobs/J", { body: HttpBody.jsonUnsafe({ payload }) }).pipe(
    Effect.flatMap((response) => Effect.map(response.text, (text) => ({ status: response.status, text })))
  )

const transformed = (decode: (text: string) => string, encode: (text: string) => string) =>
  Schema.String.pipe(Schema.decodeTo(Schema.String, SchemaTransformation.transform({ decode, encode })))

const leak = (): string => {
  throw new Error("the key is hunter2")
}

it.live("a cancellation is not taken for an error of the job whose Schema is loose", () =>
  Effect.gen(function* () {
    const client = yield* serve(Job.make("J", { error: { message: Schema.String } }), () =>
      Sipper.fromEffect(Effect.never)
    )
    const id = yield* Effect.tap(client.start(), client.cancel)
    expect((yield* reasonOf(client.watch(id)))._tag).toBe("Cancelled")
  }).pipe(Effect.provide(NodeHttpServer.layerTest))
)

it.live("events that `Equal` cannot tell apart all arrive", () =>
  Effect.gen(function* () {
    const client = yield* serve(Job.make("J", { progress: Schema.URLSearchParams }), () =>
      Sipper.gen(function* ({ send }: Sender.Sender<URLSearchParams>) {
        yield* send(new URLSearchParams("a=1"))
        yield* Effect.delay(send(new URLSearchParams("a=2")), 300)
      })
    )
    const { progress } = yield* Sipper.runCollect(client.watch(yield* client.start()))
    expect(String(progress.at(-1))).toBe("a=2")
  }).pipe(Effect.provide(NodeHttpServer.layerTest))
)

it.live.each([
  ["decoding", transformed(leak, String), 400],
  ["encoding", transformed(String, leak), 500]
] as const)("what a payload's Schema throws in %s stays in the log", ([, payload, status]) => {
  const logs = collectLogs()
  return Effect.gen(function* () {
    yield* serve(Job.make("J", { payload }), () => Sipper.succeed(undefined))
    expect(yield* post("a")).toEqual({ status, text: expect.not.stringContaining("hunter2") })
    expect(logs.lines.join()).toContain("hunter2")
  }).pipe(Effect.provide([NodeHttpServer.layerTest, logs.layer]))
})

it.live.each(["progress", "output", "error"])(
  "a stored %s that no longer encodes is Died, and breaks no list",
  (part) => {
    const logs = collectLogs()
    let broken = false
    const text = transformed(String, (text) => (broken && text === part ? leak() : text))
    return Effect.gen(function* () {
      const client = yield* serve(Job.make("J", { progress: text, output: text, error: text }), () =>
        Sipper.gen(function* ({ send }: Sender.Sender<string>) {
          yield* send("progress")
          return part === "error" ? yield* Effect.fail("error") : "output"
        })
      )
      const id = yield* Effect.tap(client.start(), client.ended)
      broken = true
      for (const call of [client.watch, client.get]) {
        expect(yield* reasonOf<unknown, unknown, never>(call(id))).toEqual({
          _tag: "Died",
          description: "The J job died"
        })
      }
      expect(yield* client.list()).toEqual({ jobs: [], unreadable: [id] })
      expect(logs.lines.join()).toContain("hunter2")
    }).pipe(Effect.provide([NodeHttpServer.layerTest, logs.layer]))
  }
)

it.live("two jobs share an API, under a prefix and a middleware that gives the owner", () => {
  class User extends Context.Service<User, string>()("User") {}
  class Auth extends HttpApiMiddleware.Service<Auth, { provides: User }>()("Auth") {}
  const [A, B] = [Job.make("A"), Job.make("B")]
  const Api = HttpApi.make("api").add(JobApi.group(A), JobApi.group(B)).middleware(Auth).prefix("/v1")
  const routes = HttpApiBuilder.layer(Api).pipe(
    Layer.provide([JobApi.layer(Api, A, { owner: User }), JobApi.layer(Api, B, { owner: User })]),
    Layer.provide(Layer.succeed(Auth, (handler) => Effect.provideService(handler, User, "bob")))
  )
  return Effect.gen(function* () {
    const [a, b] = [yield* JobApi.client(Api, A), yield* JobApi.client(Api, B)]
    const id = yield* a.start()
    expect((yield* A.get(id)).owner).toBe("bob")
    expect((yield* reasonOf(b.get(id)))._tag).toBe("NotFound")
    expect((yield* HttpClient.get(`/v1/jobs/A/${id}`)).status).toBe(200)
  }).pipe(
    Effect.provide(Layer.provideMerge(HttpRouter.serve(routes, quiet), [Job.layerMemory, NodeHttpServer.layerTest]))
  )
})

it("a group with an endpoint that nothing would serve is refused", () => {
  const job = Job.make("J")
  const api = HttpApi.make("api").add(JobApi.group(job).add(HttpApiEndpoint.get("file", "/file")))
  expect(() => JobApi.layer(api, job, { owner })).toThrow("Put other endpoints in another group")
})
