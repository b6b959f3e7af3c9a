import { describe, expect, it } from "@effect/vitest"
import { Context, Data, Effect, Exit, Layer, Option, Result, Schedule, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { range, sending } from "../laws/consumers.ts"
import { script, timeline } from "./timeline.ts"

class Name extends Context.Service<Name, string>()("test/Name") {}
class Offline extends Data.TaggedError("Offline") {}
class Denied extends Data.TaggedError("Denied") {}

describe("shaping the progress", () => {
  it.effect("filterMapProgress keeps what its filter passes", () =>
    Effect.gen(function* () {
      const halves = Sipper.filterMapProgress(sending(range(5), Effect.void), (n) =>
        n % 2 === 0 ? Result.succeed(n / 2) : Result.fail(n)
      )
      expect(yield* Stream.runCollect(halves)).toEqual([0, 1, 2])
    })
  )

  const callers = {
    tapProgress: Sipper.tapProgress as typeof Sipper.runForEach,
    runForEach: Sipper.runForEach
  }
  for (const [name, each] of Object.entries(callers)) {
    it.effect(`${name} calls f one at a time, in the caller's context`, () =>
      Effect.gen(function* () {
        const work = Sipper.make((sender: Sender.Sender<number>) =>
          Effect.forEach(range(3), sender.send, { concurrency: 3 })
        ).pipe(Sipper.provide(Layer.succeed(Name, "work")))
        const log: Array<string> = []
        yield* each(work, () =>
          Effect.gen(function* () {
            log.push(yield* Name)
            yield* Effect.yieldNow
            log.push("end")
          })
        ).pipe(Effect.provideService(Name, "caller"))
        expect(log).toEqual(["caller", "end", "caller", "end", "caller", "end"])
      })
    )
  }

  it.effect("toStates starts empty, and keeps the last progress beside a failure", () =>
    Effect.map(Stream.runCollect(Sipper.toStates(sending([1], Effect.fail("no")))), (states) =>
      expect(states).toEqual([
        { progress: Option.none(), exit: Option.none() },
        { progress: Option.some(1), exit: Option.none() },
        { progress: Option.some(1), exit: Option.some(Exit.fail("no")) }
      ])
    )
  )
})

describe("shaping the work", () => {
  it.effect("catchTag goes on after its tags alone", () =>
    Effect.gen(function* () {
      const failing = (error: Offline | Denied) => sending(["first"], Effect.fail(error))
      const fallback = () => sending(["second"], Effect.succeed("out"))
      const mended = { progress: ["first", "second"], output: "out" }
      expect(yield* Sipper.runCollect(Sipper.catchTag(failing(new Offline()), "Offline", fallback))).toEqual(mended)
      expect(yield* Sipper.runCollect(Sipper.catchTag(failing(new Denied()), ["Offline", "Denied"], fallback))).toEqual(
        mended
      )
      expect(yield* Effect.flip(Sipper.catchTag(failing(new Denied()), "Offline", fallback))).toBeInstanceOf(Denied)
    })
  )

  it.effect("retry follows a Schedule, and sends each attempt's progress", () =>
    Effect.gen(function* () {
      const retried = script(["try"], Effect.fail("no")).pipe(
        Sipper.retry({ schedule: Schedule.spaced(100), times: 1 }),
        Sipper.retry(Schedule.recurs(1)),
        Sipper.mapError((error) => error.toUpperCase())
      )
      expect(yield* timeline(retried)).toEqual({
        events: ["try@0", "try@100", "try@100", "try@200"],
        end: { error: "NO" },
        at: 200
      })
    })
  )

  it.effect("provide builds its layer for each run, and releases it at the end", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<string>()
      const layer = Layer.effect(
        Name,
        Effect.acquireRelease(Effect.as(sender.send("open"), "name"), () => sender.send("close"))
      )
      const named = Sipper.make((inner: Sender.Sender<string>) => Name.use(inner.send))
      yield* Sipper.run(Sipper.provide(named, layer), sender)
      yield* Sipper.run(named.pipe(Sipper.provide([layer])), sender)
      yield* Sipper.run(named.pipe(Sipper.provide(Name.context("given"))), sender)
      expect(events).toEqual(["open", "name", "close", "open", "name", "close", "given"])
    })
  )
})
