// Jobs whose worker is killed or told to stop, and a cancel from another process.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { Sipper } from "sipper"
import { afterAll } from "vitest"
import { startPostgres } from "../postgres.ts"
import { aWhile, bothDatabases, longLease, patiently, startFleet } from "./fleet.ts"
import { Count } from "./kinds.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

describe.concurrent.each(bothDatabases(postgres))("on %s", (_, database) => {
  /** The worker `first` runs the job `a`, which this process watches. */
  const start = Effect.fnUntraced(function* (options?: Parameters<typeof startFleet>[1]) {
    const fleet = yield* startFleet(database, { lease: longLease })
    const first = yield* fleet.startWorker("first", options)
    yield* fleet.startCounting("a")
    const watcher = yield* Effect.forkChild(fleet.use(Sipper.output(Count.watch("a"))))
    return { fleet, first, watched: patiently("the watcher", Fiber.join(watcher)) }
  })

  it.live("a cancel from another process stops the work", () =>
    Effect.gen(function* () {
      const { fleet, watched } = yield* start()
      expect(yield* fleet.use(Count.cancel("a"))).toBe("cancelled")
      yield* fleet.sees({ id: "a", what: "stopped" })
      expect((yield* Effect.flip(watched)).reason._tag).toBe("Cancelled")
      expect(fleet.workersOf("a", "finished")).toEqual([])
    })
  )

  it.live("after a kill -9 a new worker goes on from the checkpoint, without the finished step", () =>
    Effect.gen(function* () {
      const { fleet, first, watched } = yield* start()
      yield* first.kill
      yield* fleet.use(Count.start({ fatal: false }, { id: "queued" }))
      yield* fleet.open("a")
      yield* fleet.startWorker("second")
      const output = yield* watched
      const { progress } = yield* fleet.use(Count.get("a"))
      expect(output).toEqual({ preparedBy: "first", finishedBy: "second", attempt: 2, checkpoint: progress })
      expect(fleet.workersOf("a", "prepared")).toEqual(["first"])
      expect(yield* fleet.finish("queued")).toMatchObject({ attempt: 1 })
    })
  )

  it.live("after a kill -9 a live worker takes the job, and its own runs on", () =>
    Effect.gen(function* () {
      const { fleet, first } = yield* start({ concurrency: 1 })
      yield* fleet.startWorker("second")
      yield* fleet.startCounting("b")
      yield* first.kill
      expect(yield* fleet.finish("a")).toMatchObject({ preparedBy: "first", finishedBy: "second", attempt: 2 })
      expect(yield* fleet.finish("b")).toMatchObject({ attempt: 1 })
      expect(fleet.workersOf("b", "began")).toEqual(["second"])
    })
  )

  it.live("SIGTERM hands the job back with its last progress, and is no crash", () =>
    Effect.gen(function* () {
      const { fleet, first, watched } = yield* start()
      yield* first.terminate
      const checkpoint = fleet.events({ id: "a", what: "stopped" })[0]?.value
      expect(yield* fleet.use(Count.get("a"))).toMatchObject({ status: "queued", progress: checkpoint })
      yield* fleet.open("a")
      yield* fleet.startWorker("second")
      expect(yield* watched).toEqual({ preparedBy: "first", finishedBy: "second", attempt: 1, checkpoint })
    })
  )

  it.live("a worker that drains lets its job end, takes no other, and then exits", () =>
    Effect.gen(function* () {
      const { fleet, first, watched } = yield* start({ drain: "30 minutes" })
      yield* first.signal("SIGTERM")
      yield* aWhile
      yield* fleet.use(Count.start({ fatal: false }, { id: "late" }))
      yield* aWhile
      yield* fleet.open("a")
      yield* first.exit
      expect(yield* watched).toEqual({ preparedBy: "first", finishedBy: "first", attempt: 1, checkpoint: 0 })
      expect(yield* fleet.use(Count.get("late"))).toMatchObject({ status: "queued" })
      expect(fleet.workersOf("late", "began")).toEqual([])
    })
  )

  it.live("a job that outlasts the drain is handed back, which is no crash", () =>
    Effect.gen(function* () {
      const { fleet, first } = yield* start({ drain: "1 second" })
      yield* fleet.startWorker("second")
      yield* first.terminate
      expect(yield* fleet.finish("a")).toMatchObject({ preparedBy: "first", finishedBy: "second", attempt: 1 })
    })
  )
})
