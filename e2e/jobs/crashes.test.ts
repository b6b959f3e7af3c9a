// Jobs that kill their process, and the clean-ups that are due when a process is killed.
import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { afterAll } from "vitest"
import { startPostgres } from "../postgres.ts"
import { aWhile, bothDatabases, type Fleet, longLease, patiently, startFleet } from "./fleet.ts"
import { Book, Count, Tally } from "./kinds.ts"

const postgres = await startPostgres()
afterAll(postgres.stop)

const crashed = { reason: { _tag: "Died", description: expect.stringContaining("crashed") } }

describe.concurrent.each(bothDatabases(postgres))("a job that kills its process, on %s", (_, database) => {
  it.live("fails after a last try alone, and its neighbours succeed", () =>
    Effect.gen(function* () {
      const fleet = yield* startFleet(database, { lease: longLease, kinds: ["Count", "Tally"] })
      const first = yield* fleet.startWorker("first")
      yield* fleet.startCounting("same")
      yield* fleet.startCounting("other", Tally)
      yield* fleet.startCounting("fatal", Count, true)
      yield* Effect.andThen(fleet.open("fatal"), first.exit)

      const second = yield* fleet.startWorker("second")
      yield* fleet.sees({ what: "counting", worker: "second" }, 3)
      yield* Effect.andThen(fleet.open("fatal"), second.exit)

      // All three are suspects now.
      yield* fleet.open("same", "other", "late")
      const third = yield* fleet.startWorker("third")
      yield* fleet.sees({ what: "counting", worker: "third", id: "fatal" })
      yield* fleet.use(Tally.start({ fatal: false }, { id: "late" }))
      yield* aWhile
      yield* Effect.andThen(fleet.open("fatal"), third.exit)

      yield* fleet.startWorker("fourth")
      expect(yield* Effect.flip(fleet.finish("fatal"))).toMatchObject(crashed)
      expect(yield* fleet.finish("same")).toMatchObject({ preparedBy: "first", attempt: 3 })
      expect(yield* fleet.finish("other", Tally)).toMatchObject({ preparedBy: "first", attempt: 3 })
      expect(yield* fleet.finish("late", Tally)).toMatchObject({ preparedBy: "fourth", attempt: 1 })
      expect(fleet.events({ id: "fatal", what: "counting" }).map(({ attempt }) => attempt)).toEqual([1, 2, 3])

      const turns = fleet.events({ worker: "third" }).filter(({ what }) => what === "began" || what === "stopped")
      expect(turns.map(({ what }) => what).join(" ")).toMatch(/^(began stopped )*began$/)
    })
  )

  it.live("has its last try in an idle process, and not in one that runs another job", () =>
    Effect.gen(function* () {
      const fleet = yield* startFleet(database, { lease: longLease })
      yield* fleet.startWorker("busy", { kinds: ["Count", "Tally"], concurrency: 1 })
      yield* fleet.startCounting("long", Tally)
      // This job keeps the first two tries out of the busy worker.
      yield* fleet.startCounting("filler")
      yield* fleet.use(Count.start({ fatal: true }, { id: "fatal" }))
      const tryIn = Effect.fnUntraced(function* (name: string) {
        yield* fleet.open("fatal")
        yield* (yield* fleet.launch(name)).exit
      })
      yield* tryIn("first")
      yield* tryIn("second")
      yield* fleet.finish("filler")
      yield* aWhile
      yield* tryIn("idle")
      expect(yield* Effect.flip(fleet.finish("fatal"))).toMatchObject(crashed)
      expect(fleet.workersOf("fatal", "counting")).toEqual(["first", "second", "idle"])
      expect(yield* fleet.finish("long", Tally)).toMatchObject({ finishedBy: "busy", attempt: 1 })
    })
  )
})

describe.concurrent.each(bothDatabases(postgres))("clean-ups after a kill, on %s", (_, database) => {
  const start = startFleet(database, { lease: longLease, kinds: ["Book"] })

  /** Waits for a job's finalizer, which comes last, and gives what the job did in a worker. */
  const doneIn = (fleet: Fleet, worker: string, id: string) =>
    Effect.map(fleet.sees({ id, what: "finalizer ended" }), () =>
      fleet.events({ id, worker }).map(({ what, value }) => (value === undefined ? what : `${what}: ${value}`))
    )

  const undone = ["compensation began", "compensation ended", "finalizer began", "finalizer ended: Failure"]

  it.live("those that were cut short run again, for a job that failed, was cancelled or succeeded", () =>
    Effect.gen(function* () {
      const fleet = yield* start
      const first = yield* fleet.startWorker("first")
      yield* fleet.use(Book.start({ next: "fail" }, { id: "failed" }))
      yield* fleet.use(Book.start({ next: "wait" }, { id: "cancelled" }))
      yield* fleet.use(Book.start({ next: "succeed" }, { id: "succeeded" }))
      yield* fleet.sees({ what: "went on" }, 3)
      yield* fleet.use(Book.cancel("cancelled"))
      yield* fleet.sees({ what: "compensation began" }, 2)
      yield* fleet.sees({ what: "finalizer began", id: "succeeded" })
      yield* first.kill

      yield* fleet.open("failed", "cancelled", "succeeded")
      yield* fleet.startWorker("second")
      expect(yield* doneIn(fleet, "second", "failed")).toEqual(undone)
      expect(yield* doneIn(fleet, "second", "cancelled")).toEqual(undone)
      expect(yield* doneIn(fleet, "second", "succeeded")).toEqual(["finalizer began", "finalizer ended: Success"])
      expect(yield* fleet.use(Book.get("failed"))).toMatchObject({ status: "failed", error: "full" })
    })
  )

  it.live("a step is compensated when the kill comes straight after it, and then a cancel", () =>
    Effect.gen(function* () {
      const fleet = yield* start
      yield* fleet.use(Book.start({ next: "crashOnce" }, { id: "a" }))
      yield* (yield* fleet.launch("first")).exit
      expect(fleet.events().map(({ what }) => what)).toEqual(["booked"])
      expect(yield* fleet.use(Book.cancel("a"))).toBe("cancelled")
      yield* fleet.open("a")
      yield* fleet.startWorker("second")
      expect(yield* doneIn(fleet, "second", "a")).toEqual(undone)
    })
  )

  it.live("a job that fails for its crashes is compensated", () =>
    Effect.gen(function* () {
      const fleet = yield* start
      yield* fleet.open("a")
      yield* fleet.use(Book.start({ next: "crashInStep" }, { id: "a" }))
      for (const name of ["first", "second", "third"]) yield* (yield* fleet.launch(name)).exit
      yield* fleet.startWorker("fourth")
      const end = patiently("the end", fleet.use(Sipper.output(Book.watch("a"))))
      expect(yield* Effect.flip(end)).toMatchObject(crashed)
      expect(yield* doneIn(fleet, "fourth", "a")).toEqual(undone)
      expect(fleet.workersOf("a", "booked")).toEqual(["first"])
    })
  )
})
