import { describe, expect, expectTypeOf, it } from "@effect/vitest"
import { Context, Deferred, Effect, Fiber, Layer, Queue, Schema, Stream, Tracer } from "effect"
import { type McpProtocol, McpSchema, McpServer, McpTest, Tool, Toolkit } from "effect/ai"
import { TestClock } from "effect/testing"
import { type Progress, type Sender, Sipper } from "sipper"
import * as Mcp from "sipper-platform/Mcp"
import { inRealTime } from "../../src/internal/shared/realTime.ts"
import { protocols } from "./tools.ts"

type Events = Sender.Sender<Progress.Progress>

const Tools = Toolkit.make(Tool.make("work", { success: Schema.String, failure: Schema.String }))

const toolOf = (handler: Effect.Effect<unknown, string>) =>
  McpServer.toolkit(Tools).pipe(Layer.provide(Tools.toLayer({ work: () => Effect.as(handler, "done") })))

const decode = Schema.decodeUnknownSync(McpSchema.ProgressNotification.payloadSchema)

/** A client of a server in memory, whose one tool has this handler. */
const serve = Effect.fnUntraced(function* (
  handler: Effect.Effect<unknown, string>,
  protocol: McpProtocol.ProtocolAdapter = protocols[1]
) {
  const client = yield* McpTest.makeClient(toolOf(handler), { protocols: [protocol] })
  const isProgress = ({ method }: McpSchema.ServerNotificationEncoded) => method === "notifications/progress"
  return {
    call: (_meta: { readonly progressToken?: string | number } = { progressToken: "t" }) =>
      client.callTool({ name: "work", arguments: {}, _meta }),
    next: Queue.take(client.notifications).pipe(
      Effect.repeat({ until: isProgress }),
      Effect.map(({ payload }) => decode(payload))
    ),
    rest: Effect.map(Queue.clear(client.notifications), (all) =>
      all.filter(isProgress).map(({ payload }) => decode(payload))
    )
  }
})

/** Sends every amount from 0 to `total`, with no time between them. */
const countTo = (total: number) =>
  Sipper.gen(function* (sender: Events) {
    for (let completed = 0; completed <= total; completed++) yield* sender.send({ completed, total })
    return total
  })

describe.each(protocols)("protocol $protocolVersion", (protocol) => {
  it.effect.each(["t", "", 0])("sends the first and the last of a burst under the token %j", (progressToken) =>
    Effect.gen(function* () {
      const { call, rest } = yield* serve(Mcp.report(countTo(1000)), protocol)
      const text = (message: string) => (protocol.protocolVersion === "2024-11-05" ? {} : { message })
      // The second call shows that a token can be used again, and starts afresh.
      for (const _ of [1, 2]) {
        expect((yield* call({ progressToken })).isError).toBe(false)
        expect(yield* rest).toEqual([
          { progressToken, progress: 0, total: 1000, ...text("0 / 1000 (0%)") },
          { progressToken, progress: 1000, total: 1000, ...text("1000 / 1000 (100%)") }
        ])
      }
    })
  )

  it.effect("sends nothing without a token", () =>
    Effect.gen(function* () {
      const { call, rest } = yield* serve(Mcp.report(countTo(3)), protocol)
      expect((yield* call({})).isError).toBe(false)
      expect(yield* rest).toEqual([])
    })
  )

  it.effect("counts a second report on top of the first", () =>
    Effect.gen(function* () {
      const { call, rest } = yield* serve(Effect.andThen(Mcp.report(countTo(30)), Mcp.report(countTo(2))), protocol)
      yield* call()
      expect(yield* rest).toMatchObject([
        { progress: 0, total: 30 },
        { progress: 30, total: 30 },
        { progress: expect.closeTo(30), total: 32 },
        { progress: 32, total: 32 }
      ])
    })
  )

  it.effect("sends nothing for work that outlives the result", () =>
    Effect.gen(function* () {
      const answered = yield* Deferred.make<void>()
      const ended = yield* Deferred.make<number>()
      const late = Deferred.await(answered).pipe(Effect.andThen(Mcp.report(countTo(3))), Deferred.into(ended))
      const { call, rest } = yield* serve(Effect.forkDetach(late), protocol)
      yield* call()
      yield* Deferred.succeed(answered, undefined)
      expect(yield* Deferred.await(ended)).toBe(3)
      expect(yield* rest).toEqual([])
    })
  )
})

it.effect("sends the newest event of each 100 ms", () =>
  Effect.gen(function* () {
    const sent = yield* Deferred.make<void>()
    const work = Sipper.transform(countTo(5), Effect.andThen(Deferred.succeed(sent, undefined)))
    const { call, next, rest } = yield* serve(Mcp.report(Sipper.transform(work, Effect.andThen(Effect.never))))
    yield* Effect.forkChild(call())
    expect(yield* next).toMatchObject({ progress: 0 })
    yield* Deferred.await(sent)
    yield* TestClock.adjust(99)
    yield* inRealTime(Effect.sleep(150))
    expect(yield* rest).toEqual([])
    yield* TestClock.adjust(1)
    expect(yield* next).toMatchObject({ progress: 5 })
  })
)

it.effect("repeats itself while the work is quiet", () =>
  Effect.gen(function* () {
    const events = yield* Queue.unbounded<Progress.Progress>()
    const started = yield* Deferred.make<void>()
    const work = Sipper.gen(function* (sender: Events) {
      yield* Deferred.succeed(started, undefined)
      for (;;) yield* sender.send(yield* Queue.take(events))
    })
    const { call, next } = yield* serve(Mcp.report(work))
    yield* Effect.forkChild(call())
    yield* Deferred.await(started)
    // The pause after a notification takes real time, so the clock moves until the next one comes.
    const afterQuiet = Effect.raceFirst(
      next,
      Effect.forever(Effect.andThen(inRealTime(Effect.sleep(5)), TestClock.adjust(500)))
    )

    const first = yield* afterQuiet
    expect(first).toEqual({ progressToken: "t", progress: 0 })
    yield* Queue.offer(events, { completed: 3, total: 9, message: "parsing" })
    const sent = yield* Effect.repeat(next, { until: ({ progress }) => progress >= 3 })
    const repeated = yield* afterQuiet
    expect(repeated).toEqual({ ...sent, progress: expect.closeTo(3), total: 9, message: "parsing" })
    expect(repeated.progress).toBeGreaterThan(sent.progress)
  })
)

it.live("keeps notifying while a retry catches up", () =>
  Effect.gen(function* () {
    const steps = yield* Queue.unbounded<number | "fail">()
    const attempt = Sipper.gen(function* (sender: Events) {
      for (;;) {
        const step = yield* Queue.take(steps)
        yield* step === "fail" ? Effect.fail("lost") : sender.send({ completed: step, total: 10 })
      }
    })
    const { call, next } = yield* serve(Mcp.report(Sipper.retry(attempt, { times: 1 })))
    yield* Effect.forkChild(call())
    const after = (...script: ReadonlyArray<number | "fail">) => Effect.andThen(Queue.offerAll(steps, script), next)

    const updates = [yield* after(6), yield* after("fail", 0), yield* after(3), yield* after(7)]
    expect(updates).toMatchObject([
      { progress: 6, total: 10 },
      { progress: expect.closeTo(6), total: 10, message: "0 / 10 (0%)" },
      { progress: expect.closeTo(6), total: 10, message: "3 / 10 (30%)" },
      { progress: 7, total: 10 }
    ])
    expect(new Set(updates.map(({ progress }) => progress)).size).toBe(4)
  })
)

it.live("shares one rate and one rising figure between concurrent reports", () =>
  Effect.gen(function* () {
    const reports = Array.from({ length: 200 }, (_, index) => Mcp.report(countTo(index + 1)))
    const { call, rest } = yield* serve(Effect.all(reports, { concurrency: "unbounded" }))
    const started = performance.now()
    yield* call()
    const figures = (yield* rest).map(({ progress }) => progress)
    expect(figures.at(-1)).toBeCloseTo(200)
    expect(figures.length).toBeLessThanOrEqual((performance.now() - started) / 40)
    expect(figures).toEqual([...new Set(figures)].toSorted((a, b) => a - b))
  })
)

/** A server of one request, which gives each notification to `deliver`. */
const delivering = (deliver: Effect.Effect<void>) =>
  Layer.mergeAll(
    Layer.mock(McpServer.McpServer, { notifications: { "notifications/progress": () => deliver } } as never),
    Layer.succeed(McpSchema.McpRequestContext, {
      clientId: 0,
      protocolVersion: "2025-11-25",
      clientCapabilities: {},
      requestMetadata: { progressToken: 1 }
    })
  )

it.live.each([
  ["succeeds", Effect.void],
  ["fails", Effect.fail("broken")],
  ["is interrupted", Effect.never]
] as const)("leaves a gap after the last notification when the work %s", ([name, ending]) =>
  Effect.gen(function* () {
    const notified = yield* Deferred.make<number>()
    const deliver = Effect.suspend(() => Effect.asVoid(Deferred.succeed(notified, performance.now())))
    const work = Sipper.transform(countTo(0), (count) =>
      Effect.andThen(count, (): Effect.Effect<void, string> => ending)
    )
    const fiber = yield* Effect.forkChild(Effect.provide(Mcp.report(work), delivering(deliver)))
    const at = yield* Deferred.await(notified)
    yield* name === "is interrupted" ? Fiber.interrupt(fiber) : Fiber.await(fiber)
    expect(performance.now() - at).toBeGreaterThan(40)
  })
)

it.live("does not hold the work back for a client that has stopped reading", () =>
  Effect.gen(function* () {
    const finished = yield* Deferred.make<number>()
    const blocked = yield* Deferred.make<void>()
    const work = Sipper.gen(function* (sender: Events) {
      yield* sender.send({ completed: 0 })
      yield* Deferred.await(blocked)
      yield* Deferred.into(Sipper.run(countTo(1000), sender), finished)
    })
    const deliver = Effect.andThen(Deferred.succeed(blocked, undefined), Effect.never)
    yield* Effect.forkChild(Effect.provide(Mcp.report(work), delivering(deliver)))
    expect(yield* Deferred.await(finished)).toBe(1000)
  })
)

it.effect("gives the sipper's failure to the client after its last progress", () =>
  Effect.gen(function* () {
    const { call, rest } = yield* serve(Mcp.report(Sipper.flatMap(countTo(3), () => Sipper.fail("disk full"))))
    expect(yield* call()).toMatchObject({ isError: true, content: [{ text: expect.stringContaining("disk full") }] })
    expect(yield* rest).toMatchObject([{ progress: 0 }, { progress: 3 }])
  })
)

it.effect("traces the work, and not the notifications", () =>
  Effect.gen(function* () {
    const names: Array<string> = []
    const tracer = Tracer.make({ span: (options) => (names.push(options.name), new Tracer.NativeSpan(options)) })
    const { call } = yield* serve(Effect.withTracer(Mcp.report(Sipper.withSpan(countTo(3), "count")), tracer))
    yield* call()
    expect(names).toEqual(["count"])
  })
)

it.effect("only runs the work when a toolkit is used without an MCP server", () =>
  Effect.gen(function* () {
    const handlers = Tools.toLayer({ work: () => Effect.map(Mcp.report(countTo(3)), String) })
    const toolkit = yield* Effect.provide(Tools, handlers)
    const results = yield* Stream.runCollect(Stream.unwrap(toolkit.handle("work", {})))
    expect(results).toMatchObject([{ isFailure: false, result: "3" }])
  })
)

// These assertions bite under `tsc`, which `pnpm check` runs.
it("keeps the sipper's output, error and services, and adds none", () => {
  class Disk extends Context.Service<Disk, string>()("Disk") {}
  const work = Sipper.transform(countTo(1), () => Effect.andThen(Effect.fail("E" as const), Disk))
  expectTypeOf(Mcp.report(work)).toEqualTypeOf<Effect.Effect<string, "E", Disk>>()

  const Needy = Toolkit.make(
    Tool.make("read", { success: Schema.String, failure: Schema.String, dependencies: [Disk] })
  )
  Needy.toLayer({ read: () => Mcp.report(work) })
  // @ts-expect-error The progress must be a `Progress`.
  void Mcp.report(Sipper.mapProgress(work, String))
})
