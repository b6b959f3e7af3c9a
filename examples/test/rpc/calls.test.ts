import { assert, describe, expect, it } from "@effect/vitest"
import { Array, Cause, Effect, Exit, Fiber, Latch, Option, Stream } from "effect"
import { RpcClientError } from "effect/rpc"
import { Sender, Sipper } from "sipper"
import { Census, LimitTooLarge } from "../../rpc/api.ts"
import { connect, transports } from "./connect.ts"
import { census } from "./probe.ts"

describe.each(transports)("a sipper called over %s", (transport) => {
  it.live("gives every event in order, then an output that is its class again", () =>
    Effect.gen(function* () {
      const { work } = yield* connect(transport)
      const { output, progress } = yield* Sipper.runCollect(work({ steps: 300, ending: "succeed" }))
      expect(progress.map((step) => step.index)).toEqual(Array.range(0, 299))
      expect(output).toBeInstanceOf(Census)
      expect(output.finishedAt).toEqual(census.finishedAt)
    })
  )

  it.live("gives the progress that came before a typed error, then that error", () =>
    Effect.gen(function* () {
      const { work } = yield* connect(transport)
      const { events, sender } = Sender.recorder<{ readonly index: number }>()
      const error = yield* Effect.flip(Sipper.run(work({ steps: 40, ending: "fail" }), sender))
      expect(events.map((step) => step.index)).toEqual(Array.range(0, 39))
      assert.instanceOf(error, LimitTooLarge)
      expect(error.max).toBe(7)
    })
  )

  it.live("dies with the handler's defect, and leaves another call running", () =>
    Effect.gen(function* () {
      const { work } = yield* connect(transport)
      const other = yield* Sipper.start(work({ steps: 100, ending: "succeed" }))
      yield* other.sip
      const exit = yield* Effect.exit(work({ steps: 1, ending: "die" }))
      assert(Exit.isFailure(exit) && Cause.hasDies(exit.cause))
      expect(Cause.squash(exit.cause)).toMatchObject({ message: "the handler broke" })
      expect(yield* other).toEqual(census)
    })
  )

  it.live("runs the handler's finalizers when the caller is interrupted", () =>
    Effect.gen(function* () {
      const { status, statusOnce, work } = yield* connect(transport)
      const heard = yield* Latch.make()
      const caller = yield* Effect.forkChild(Sipper.runForEach(work({ steps: 1, ending: "hang" }), () => heard.open))
      yield* heard.await
      expect((yield* status).state).toBe("running")
      yield* Fiber.interrupt(caller)
      expect((yield* statusOnce(({ state }) => state !== "running")).state).toBe("interrupted")
    })
  )

  it.live("interrupts a handler in mid-send when the caller has taken enough", () =>
    Effect.gen(function* () {
      const { statusOnce, work } = yield* connect(transport)
      const taken = yield* Stream.runCollect(Stream.take(work({ steps: 1e9, ending: "succeed" }), 3))
      expect(taken.map((step) => step.index)).toEqual([0, 1, 2])
      expect((yield* statusOnce(({ state }) => state !== "running")).state).toBe("interrupted")
    })
  )

  it.live("fails with the transport's error when it is cut part-way, and can be called again", () =>
    Effect.gen(function* () {
      const { cut, statusOnce, work } = yield* connect(transport)
      const running = yield* Sipper.start(work({ steps: 1, ending: "hang" }))
      expect(Option.getOrThrow(yield* running.sip).index).toBe(0)
      yield* cut
      const error = yield* Effect.flip(running)
      assert.instanceOf(error, RpcClientError.RpcClientError)
      expect(error.reason._tag).toBe(
        { http: "HttpError", websocket: "SocketCloseError", worker: "WorkerReceiveError" }[transport]
      )

      // A thread's state ends with it, and its replacement has run nothing.
      const { state } = yield* statusOnce(({ state }) => state !== "running")
      expect(state).toBe(transport === "worker" ? "idle" : "interrupted")
      expect(yield* work({ steps: 1, ending: "succeed" })).toEqual(census)
    })
  )
})
