import { NodeHttpClient } from "@effect/platform-node"
import { describe, expect, it } from "@effect/vitest"
import { Deferred, Effect, Fiber, Option, Queue, Stream } from "effect"
import { HttpBody, HttpClient, HttpRouter } from "effect/http"
import { type Progress, type Sender, Sipper } from "sipper"
import { submit, watch } from "../../job-watchers/client.ts"
import { type Film, JobCancelled, JobFailed } from "../../job-watchers/protocol.ts"
import { routes } from "../../job-watchers/routes.ts"
import { listen } from "../loopback.ts"

/** A server with one job on it, which the test moves by hand. */
const setUp = Effect.gen(function* () {
  const runs = { started: 0, finalized: 0 }
  const ending = yield* Deferred.make<Film, JobFailed>()
  const senders = yield* Queue.unbounded<Sender.Sender<Progress.Progress>>()
  const work = Sipper.make((sender: Sender.Sender<Progress.Progress>) =>
    Effect.sync(() => runs.started++).pipe(
      Effect.andThen(Queue.offer(senders, sender)),
      Effect.andThen(Deferred.await(ending)),
      Effect.ensuring(Effect.sync(() => runs.finalized++))
    )
  )
  const { cut, origin } = yield* listen(
    HttpRouter.serve(
      routes(() => work),
      { disableLogger: true, disableListenLog: true }
    )
  )
  const url = yield* submit(origin, { frames: 3 })
  const sender = yield* Queue.take(senders)
  return { cut, ending, origin, runs, sender, url, job: watch(url) }
})

const test = <E>(
  name: string,
  body: (server: Effect.Success<typeof setUp>) => Effect.Effect<void, E, Effect.Services<typeof setUp>>
) => it.live(name, () => Effect.flatMap(setUp, body).pipe(Effect.scoped, Effect.provide(NodeHttpClient.layerNodeHttp)))

const film = { frames: 3 }
const at = (completed: number) => Option.some({ completed })

describe("a job's watchers", () => {
  test("one that joins late starts from the current state, and all get the result of one run", ({
    ending,
    job,
    runs,
    sender
  }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 1 })
      const early = yield* Sipper.start(job)
      expect(yield* early.sip).toEqual(at(1))
      yield* sender.send({ completed: 2 })
      expect(yield* early.sip).toEqual(at(2))

      const late = yield* Sipper.start(job)
      expect(yield* late.sip).toEqual(at(2))
      yield* Deferred.succeed(ending, film)
      expect([yield* early, yield* late]).toEqual([film, film])
      expect(runs.started).toBe(1)
    }))

  test("one that leaves does not stop the job, and finds its last state and result later", ({ ending, job, sender }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 1 })
      expect(yield* Stream.runHead(job)).toEqual(at(1))
      yield* sender.send({ completed: 3 })
      yield* Deferred.succeed(ending, film)
      expect(yield* Sipper.runCollect(job)).toEqual({ progress: [{ completed: 3 }], output: film })
    }))

  test("one whose connection is cut comes back by itself, to the current state", ({ cut, ending, job, runs, sender }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 1 })
      const watcher = yield* Sipper.start(job)
      expect(yield* watcher.sip).toEqual(at(1))
      yield* cut
      yield* sender.send({ completed: 2 })
      expect(yield* watcher.sip).toEqual(at(2))
      yield* Deferred.succeed(ending, film)
      expect(yield* watcher).toEqual(film)
      expect(runs.started).toBe(1)
    }))

  test("one that stops reading holds up neither the job nor another watcher", ({ ending, job, sender }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 0 })
      const stalled = yield* Sipper.start(job)
      yield* stalled.sip
      const other = yield* Effect.forkChild(job)

      // Large and slow enough that the throttle lets more through than the sockets can hold.
      const message = "x".repeat(2 ** 20)
      for (let completed = 1; completed <= 40; completed++) {
        yield* Effect.delay(sender.send({ completed, message }), "55 millis")
      }
      yield* Deferred.succeed(ending, film)
      expect(yield* Fiber.join(other)).toEqual(film)

      const rest = yield* Sipper.runCollect(Sipper.mapProgress(stalled, ({ completed }) => completed))
      expect(rest.progress.length).toBeLessThan(40)
      expect([rest.progress.at(-1), rest.output]).toEqual([40, film])
    }))

  test("they get the job's typed error", ({ ending, job }) =>
    Effect.gen(function* () {
      yield* Deferred.fail(ending, new JobFailed({ message: "out of ink" }))
      expect(yield* Effect.flip(job)).toStrictEqual(new JobFailed({ message: "out of ink" }))
    }))

  test("they learn of a defect, but not what it was", ({ ending, job }) =>
    Effect.gen(function* () {
      yield* Deferred.die(ending, new Error("private detail"))
      expect(yield* Effect.flip(job)).toStrictEqual(new JobFailed({ message: "Internal error" }))
    }))

  test("a cancelled job runs its finalizers, and is no success to a present or a later one", ({
    job,
    runs,
    sender,
    url
  }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 1 })
      const watcher = yield* Sipper.start(job)
      yield* watcher.sip
      expect((yield* HttpClient.del(url)).status).toBe(204)
      expect(runs.finalized).toBe(1)
      expect(yield* Effect.flip(watcher)).toBeInstanceOf(JobCancelled)
      expect(yield* Effect.flip(job)).toBeInstanceOf(JobCancelled)
    }))
})

describe("the job server", () => {
  test("sends one JSON line for each event, whatever text it holds", ({ ending, sender, url }) =>
    Effect.gen(function* () {
      yield* sender.send({ completed: 3, message: "a\n\ndata: b" })
      yield* Deferred.succeed(ending, film)
      const response = yield* HttpClient.get(url)
      expect(response.headers["content-type"]).toBe("text/event-stream")
      expect(yield* response.text).toBe(
        'data: {"_tag":"Progress","progress":{"completed":3,"message":"a\\n\\ndata: b"}}\n\n' +
          'data: {"_tag":"Done","output":{"frames":3}}\n\n'
      )
    }))

  test("answers 404 for an unknown job", ({ origin }) =>
    Effect.gen(function* () {
      expect(yield* Effect.flip(watch(`${origin}/jobs/none`))).toMatchObject({ reason: { response: { status: 404 } } })
    }))

  test("answers 400 for a bad order, names the field and starts nothing", ({ origin, runs }) =>
    Effect.gen(function* () {
      const response = yield* HttpClient.post(`${origin}/jobs`, { body: HttpBody.jsonUnsafe({ frames: 0 }) })
      expect([response.status, yield* response.text]).toEqual([400, expect.stringContaining("frames")])
      expect(runs.started).toBe(1)
    }))
})
