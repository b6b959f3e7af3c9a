// The finalizers and compensations that a job adds to its workflow.
import { expect, it } from "@effect/vitest"
import { Deferred, Effect, type Exit, Layer, Schema } from "effect"
import { Activity, DurableDeferred, Workflow } from "effect/workflow"
import { Sipper } from "sipper"
import type { Backend } from "../backends.ts"
import { bookings, type Rest, start } from "../bookings.ts"
import { boot, collectLogs, Export, Quota } from "../fixtures.ts"

const approval = DurableDeferred.await(DurableDeferred.make("approval", { success: Schema.String }))

export const finalizers = (backend: Backend) => {
  it.live.each<[string, Rest, Array<string>]>([
    ["succeeds", Effect.succeed(""), ["book"]],
    ["fails", Effect.fail(new Quota({ limit: 0 })), ["book", "undo"]],
    ["has an output that is too large", Effect.succeed("x".repeat(2 ** 20)), ["book", "undo"]]
  ])("a compensation follows the stored end of a job that %s, though the process stops at once", ([, rest, expected]) =>
    Effect.gen(function* () {
      const { steps, layer } = bookings()
      const process = yield* boot(Layer.provideMerge(layer(rest), backend()))
      yield* process.use(Effect.ignore(Effect.flatMap(start, Export.watch)))
      yield* process.stop
      expect(steps).toEqual(expected)
    }).pipe(Effect.provide(collectLogs().layer))
  )

  it.live("a step that finishes as another fails beside it is compensated", () =>
    Effect.gen(function* () {
      const { steps, note, noted } = bookings()
      let begun = 0
      const bothBegun = Deferred.makeUnsafe<void>()
      const together = Effect.suspend(() =>
        ++begun === 2
          ? Effect.andThen(Deferred.succeed(bothBegun, undefined), Effect.yieldNow)
          : Deferred.await(bothBegun)
      )
      const pay = Activity.make({
        name: "pay",
        error: Quota,
        execute: Effect.andThen(together, new Quota({ limit: 0 }))
      })
      const book = Activity.make({ name: "book", execute: Effect.andThen(together, note("book")) })
      const work = Effect.all([pay, Workflow.withCompensation(book, () => note("undo"))], { concurrency: 2 })
      const layer = Export.toLayer(() => Sipper.fromEffect(Effect.as(work, "")))
      const { use } = yield* boot(Layer.provideMerge(layer, backend()))
      yield* Effect.andThen(use(start), noted("undo"))
      expect(steps).toEqual(["book", "undo"])
    })
  )

  it.live("a finalizer is given the job's own error", () =>
    Effect.gen(function* () {
      const told = yield* Deferred.make<Exit.Exit<unknown, unknown>>()
      const work = Effect.andThen(
        Workflow.addFinalizer((exit) => Effect.asVoid(Deferred.succeed(told, exit))),
        new Quota({ limit: 3 })
      )
      const { use } = yield* boot(
        Layer.provideMerge(
          Export.toLayer(() => Sipper.fromEffect(work)),
          backend()
        )
      )
      yield* use(start)
      expect(yield* Effect.flip(yield* Deferred.await(told))).toEqual(new Quota({ limit: 3 }))
    })
  )

  it.live("a job that is cancelled is compensated, even if its work then succeeds", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted } = bookings()
      const result = yield* Deferred.make<string>()
      const process = yield* boot(
        Layer.provideMerge(layer(Effect.andThen(note("waiting"), Deferred.await(result))), backend())
      )
      yield* process.use(start)
      yield* noted("waiting")
      yield* process.use(Effect.andThen(Export.cancel("a"), Deferred.succeed(result, "late")))
      yield* noted("undo")
      yield* process.stop
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )

  it.live(
    "a job that is cancelled while it waits durably is compensated, and its work stops at the last finalizer",
    () =>
      Effect.gen(function* () {
        const { steps, layer, note, noted } = bookings()
        const { use } = yield* boot(Layer.provideMerge(layer(Effect.andThen(note("ask"), approval)), backend()))
        yield* use(start)
        yield* Effect.andThen(noted("ask"), Effect.sleep(300))
        yield* use(Export.cancel("a"))
        yield* noted("undo")
        expect(steps).toEqual(["book", "ask", "undo"])
      })
  )

  it.live("a replay begins no activity that has no result, and the work beside it goes on", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted } = bookings()
      const slow = Activity.make({ name: "slow", execute: Effect.andThen(note("slow"), Effect.never) })
      const giveUp = Effect.andThen(noted("slow"), Effect.sleep(100))
      const work = layer(Effect.andThen(note("ask"), approval), Effect.raceFirst(slow, giveUp))
      const { use } = yield* boot(Layer.provideMerge(work, backend()))
      yield* use(start)
      yield* Effect.andThen(noted("ask"), Effect.sleep(300))
      yield* use(Export.cancel("a"))
      yield* noted("undo")
      expect(steps).toEqual(["slow", "book", "ask", "undo"])
    })
  )

  it.live("a compensation that is added inside a durable race runs at the job's end, and not at a shutdown", () =>
    Effect.gen(function* () {
      const { steps, book, noted, waiting } = bookings()
      const effects = [Effect.as(Effect.andThen(book, waiting), "")] as const
      const race = DurableDeferred.raceAll({ name: "race", success: Schema.String, error: Schema.Never, effects })
      const layer = Export.toLayer(() => Sipper.fromEffect(race))
      const { use } = yield* boot(backend())
      const first = yield* use(boot(layer))
      yield* Effect.andThen(use(start), noted("waiting"))
      yield* first.stop
      expect(steps).toEqual(["book", "waiting"])
      yield* use(Effect.andThen(Export.cancel("a"), Layer.build(layer)))
      yield* noted("undo")
    })
  )

  it.live("a resource in the workflow's scope is freed when the worker stops", () =>
    Effect.gen(function* () {
      const { steps, layer, note, noted, waiting } = bookings()
      const resource = Workflow.provideScope(Effect.acquireRelease(note("open"), () => note("close")))
      const { use } = yield* boot(backend())
      const worker = yield* use(boot(layer(waiting, resource)))
      yield* Effect.andThen(use(start), noted("waiting"))
      yield* worker.stop
      expect(steps).toEqual(["open", "book", "waiting", "close"])
    })
  )

  it.live("a job whose worker is replaced is compensated once", () =>
    Effect.gen(function* () {
      const { steps, layer, noted, waiting } = bookings()
      const { use } = yield* boot(backend())
      const first = yield* use(boot(layer(waiting)))
      yield* Effect.andThen(use(start), noted("waiting"))
      yield* first.stop
      const second = yield* use(boot(layer(Effect.fail(new Quota({ limit: 0 })))))
      yield* Effect.andThen(use(Effect.flip(Export.watch("a"))), second.stop)
      expect(steps).toEqual(["book", "waiting", "undo"])
    })
  )
}
