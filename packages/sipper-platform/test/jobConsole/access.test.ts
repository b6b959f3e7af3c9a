// Who may see the console and act through it.
import { describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Exit, Layer } from "effect"
import { HttpRouter, HttpServerRequest, HttpServerResponse } from "effect/http"
import * as Job from "sipper-platform/Job"
import * as JobConsole from "sipper-platform/JobConsole"
import { collectLogs, Export } from "../job/fixtures.ts"
import { allowAll, clientOf, consoleOf, type Headers, pass } from "./client.ts"

const services = Layer.merge(Job.layerMemory, collectLogs().layer)
const stream = { accept: "text/event-stream" }

describe("authorize", () => {
  it.effect.each<[string, Effect.Effect<unknown, unknown>, number]>([
    ["gives false", Effect.succeed(false), 403],
    ["gives something that is only truthy", Effect.succeed("false"), 403],
    ["fails with a response", Effect.fail(HttpServerResponse.redirect("/sign-in")), 302],
    ["fails", Effect.fail(new Error("private reason")), 500],
    ["dies", Effect.die(new Error("private reason")), 500]
  ])("if it %s, nothing is shown or done", ([, authorize, status]) =>
    Effect.gen(function* () {
      const job = yield* Export.start({ file: "private.csv" })
      const { get, post } = yield* consoleOf([Export], authorize as Effect.Effect<boolean, unknown>)
      const query = { kind: "Export", job }
      for (const request of [get(), get(query), get("", stream), post({ ...query, action: "cancel" })]) {
        const answer = yield* request
        expect(answer.status).toBe(status)
        expect(answer.html).not.toMatch(/private|Export/)
      }
      expect((yield* Export.get(job)).status).toBe("queued")
    }).pipe(Effect.provide(services))
  )

  it.effect.each<[string, Effect.Effect<boolean, unknown>]>([
    ["gives false", Effect.succeed(false)],
    ["dies", Effect.die("no sessions")],
    ["never answers", Effect.never]
  ])("an open stream ends once it %s", ([, refusal]) =>
    Effect.gen(function* () {
      const signedIn = new Set<string | undefined>(["ann", "bob"])
      const { listen } = yield* consoleOf(
        [Export],
        HttpServerRequest.HttpServerRequest.use(({ cookies }) => (signedIn.has(cookies.user) ? allowAll : refusal))
      )
      const [ann, bob] = [yield* listen("", { cookie: "user=ann" }), yield* listen("", { cookie: "user=bob" })]
      yield* Effect.andThen(ann.next, pass(6))
      expect(ann.fiber.pollUnsafe()).toBeUndefined()
      signedIn.delete("ann")
      yield* pass(11)
      expect([ann.fiber.pollUnsafe(), bob.fiber.pollUnsafe()]).toEqual([Exit.void, undefined])
    }).pipe(Effect.provide(services))
  )

  it.effect.each([undefined, true, () => true])("the layer dies if it is %s, and not an Effect", (authorize) =>
    Effect.gen(function* () {
      const routes = JobConsole.layer({ path: "/jobs", jobs: [], authorize: authorize as unknown as typeof allowAll })
      const cause = yield* Effect.flip(Effect.sandbox(clientOf(routes)))
      expect(Cause.pretty(cause)).toContain("needs authorize")
    }).pipe(Effect.provide(services))
  )
})

describe("beneath a CORS middleware that allows every origin", () => {
  const open = clientOf(
    Layer.merge(JobConsole.layer({ path: "/jobs", jobs: [Export], authorize: allowAll }), HttpRouter.cors())
  )
  const pause = { kind: "Export", action: "pause" }

  it.effect.each<Headers>([
    { "sec-fetch-site": "cross-site", "sec-fetch-dest": "empty" },
    { "sec-fetch-site": "same-site", "sec-fetch-dest": "iframe" },
    { origin: "http://other.test" },
    { origin: "http://ops.test:8080" },
    { origin: "null" }
  ])("a request with %o can neither read nor act", (headers) =>
    Effect.gen(function* () {
      const { get, post } = yield* open
      for (const request of [get("", headers), get("", { ...headers, ...stream }), post(pause, headers)])
        expect((yield* request).status).toBe(403)
      expect(yield* Job.counts).toEqual({})
    }).pipe(Effect.provide(services))
  )

  it.effect("the page forbids frames, since over plain HTTP a frame's request looks like any other", () =>
    Effect.gen(function* () {
      expect((yield* (yield* open).get()).headers["content-security-policy"]).toBe("frame-ancestors 'none'")
    }).pipe(Effect.provide(services))
  )

  it.effect("a link from elsewhere opens the page, but neither a link nor a form acts", () =>
    Effect.gen(function* () {
      const { ask, get } = yield* open
      const link = { "sec-fetch-site": "cross-site", "sec-fetch-dest": "document" }
      const page = yield* get(pause, link)
      expect([page.status, page.headers["cache-control"]]).toEqual([200, "no-store"])
      // An old browser's form says nothing of where it comes from.
      for (const headers of [link, {}]) expect((yield* ask("POST", pause, headers)).status).toBe(403)
      expect(yield* Job.counts).toEqual({})
    }).pipe(Effect.provide(services))
  )

  it.effect.each<Headers>([
    { origin: "http://ops.test" },
    { origin: "https://a-proxy.test", "sec-fetch-site": "same-origin" }
  ])("the page itself acts, with %o", (headers) =>
    Effect.gen(function* () {
      expect((yield* (yield* open).post(pause, headers)).status).toBe(200)
      expect(yield* Job.counts).toMatchObject({ Export: { paused: true } })
    }).pipe(Effect.provide(services))
  )
})

it.effect("a kind that is not among its jobs is neither shown nor acted on", () =>
  Effect.gen(function* () {
    const Payroll = Job.make("Payroll")
    const job = yield* Payroll.start(undefined, { id: "salaries" })
    const { get, post } = yield* consoleOf([Export])

    expect((yield* get()).html).not.toMatch(/Payroll|salaries/)
    expect((yield* get({ kind: "Payroll" })).text).toContain("No job matches.")
    expect((yield* get({ id: job })).text).toContain("No job matches.")
    expect((yield* get({ kind: "Payroll", job })).status).toBe(404)
    for (const action of ["pause", "resume", "cancel", "retry", "remove"])
      expect((yield* post({ kind: "Payroll", job, attempt: "1", action })).status).toBe(404)
    expect(yield* Job.counts).toMatchObject({ Payroll: { queued: 1, paused: false } })
  }).pipe(Effect.provide(services))
)

it.effect("it works on a prefixed router", () =>
  Effect.gen(function* () {
    const job = yield* Export.start({ file: "a.csv" })
    const routes = Layer.provide(
      JobConsole.layer({ path: "/jobs", jobs: [Export], authorize: allowAll }),
      Layer.effect(
        HttpRouter.HttpRouter,
        HttpRouter.HttpRouter.useSync((router) => router.prefixed("/v1/admin"))
      )
    )
    const { get, post } = yield* clientOf(routes, "http://ops.test/v1/admin/jobs")
    yield* post({ kind: "Export", job, action: "cancel" })
    expect((yield* get({ kind: "Export", job })).text).toMatch(/cancelled.*a\.csv/)
  }).pipe(Effect.provide(services))
)
