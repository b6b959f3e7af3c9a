import { expectTypeOf, it } from "@effect/vitest"
import { type Cause, Effect, Filter, Layer, Option, Schedule } from "effect"
import { Sipper } from "sipper"
import { Db, type Denied, effect, first, type Log, type Offline, second } from "./fixtures.ts"

type S<A, P, E = Offline, R = Db> = Sipper.Sipper<A, P, E, R>

const both = Sipper.flatMap(first, () => second)

it("shaping the progress changes P alone, and infers the callback's argument", () => {
  expectTypeOf(first.pipe(Sipper.mapProgress((n) => n.toFixed()))).toEqualTypeOf<S<string, string>>()
  expectTypeOf(Sipper.with(first, (n) => n > 0)).toEqualTypeOf<S<string, boolean>>()
  expectTypeOf(first.pipe(Sipper.filterProgress((n) => n > 0))).toEqualTypeOf(first)
  expectTypeOf(first.pipe(Sipper.filterWith((n) => Option.some(n > 0)))).toEqualTypeOf<S<string, boolean>>()
  expectTypeOf(
    first.pipe(
      Sipper.scanProgress(
        () => "",
        (text, n) => text + n.toFixed()
      )
    )
  ).toEqualTypeOf<S<string, string>>()
  expectTypeOf(first.pipe(Sipper.throttleProgress(1), Sipper.buffer({ capacity: 1 }))).toEqualTypeOf(first)
  type Numbers = S<Date, number, Offline | Denied, Db | Log>
  expectTypeOf(both.pipe(Sipper.filterProgress((p) => typeof p === "number"))).toEqualTypeOf<Numbers>()
  expectTypeOf(both.pipe(Sipper.filterMapProgress(Filter.number))).toEqualTypeOf<Numbers>()
})

it("tapProgress adds its callback's E and R, and keeps P", () => {
  expectTypeOf(first.pipe(Sipper.tapProgress((_progress: unknown) => effect))).toEqualTypeOf<
    S<string, number, Offline | Denied, Db | Log>
  >()
})

it("shaping the work keeps the progress", () => {
  expectTypeOf(first.pipe(Sipper.map((text) => text.length))).toEqualTypeOf<S<number, number>>()
  expectTypeOf(both).toEqualTypeOf<S<Date, number | boolean, Offline | Denied, Db | Log>>()
  expectTypeOf(first.pipe(Sipper.mapError((error) => error._tag))).toEqualTypeOf<S<string, number, "Offline">>()
  expectTypeOf(first.pipe(Sipper.timeout(1))).toEqualTypeOf<S<string, number, Offline | Cause.TimeoutError>>()
  expectTypeOf(first.pipe(Sipper.timeoutIdle(1))).toEqualTypeOf<S<string, number, Offline | Cause.TimeoutError>>()
  expectTypeOf(first.pipe(Sipper.transform(Effect.orDie))).toEqualTypeOf<S<string, number, never>>()
  expectTypeOf(first.pipe(Sipper.transform(Effect.withSpan("name")))).toEqualTypeOf(first)
  // @ts-expect-error a plain Effect needs fromEffect
  Sipper.flatMap(first, () => effect)
})

it("the catch family takes errors out of E", () => {
  expectTypeOf(first.pipe(Sipper.catch(() => second))).toEqualTypeOf<
    S<string | Date, number | boolean, Denied, Db | Log>
  >()
  const tag = (error: Offline | Denied) => Sipper.fromEffect(Effect.succeed(error._tag.length))
  expectTypeOf(both.pipe(Sipper.catchTag("Denied", (error) => tag(error satisfies Denied)))).toEqualTypeOf<
    S<Date | number, number | boolean, Offline, Db | Log>
  >()
  expectTypeOf(Sipper.catchTag(both, ["Denied", "Offline"], tag)).toEqualTypeOf<
    S<Date | number, number | boolean, never, Db | Log>
  >()
  // @ts-expect-error no such error
  Sipper.catchTag(first, "Denied", tag)
})

it("retry and provide follow Effect's", () => {
  expectTypeOf(first.pipe(Sipper.retry(Schedule.recurs(1)))).toEqualTypeOf(first)
  expectTypeOf(first.pipe(Sipper.retry({ times: 1, while: (error) => error._tag === "Offline" }))).toEqualTypeOf(first)
  expectTypeOf(Sipper.retry(first, { while: () => Effect.as(effect, true) })).toEqualTypeOf<
    S<string, number, Offline | Denied, Db | Log>
  >()
  const layer = Layer.effect(Db, Effect.as(effect, "db" as const))
  expectTypeOf(first.pipe(Sipper.provide(layer))).toEqualTypeOf<S<string, number, Offline | Denied, Log>>()
  expectTypeOf(Sipper.provide(first, [layer])).toEqualTypeOf<S<string, number, Offline | Denied, Log>>()
  expectTypeOf(first.pipe(Sipper.provide(Db.context("db")))).toEqualTypeOf<S<string, number, Offline, never>>()
})

it("combining tags the progress, so that the tag narrows it", () => {
  type Both<A, P> = S<A, P, Offline | Denied, Db | Log>
  expectTypeOf(Sipper.forEach(["a"], () => first)).toEqualTypeOf<S<Array<string>, [number, number]>>()
  expectTypeOf(Sipper.all([first, second])).toEqualTypeOf<Both<[string, Date], [0, number] | [1, boolean]>>()
  expectTypeOf(Sipper.all({ first, second })).toEqualTypeOf<
    Both<{ first: string; second: Date }, ["first", number] | ["second", boolean]>
  >()
  expectTypeOf(Sipper.all(Array.of(first))).toEqualTypeOf<S<Array<string>, [number, number]>>()
  expectTypeOf(Sipper.all(new Set([first]))).toEqualTypeOf<S<Array<string>, [number, number]>>()
  expectTypeOf(Sipper.raceAll([first, second])).toEqualTypeOf<Both<string | Date, [number, number | boolean]>>()
  // @ts-expect-error a plain Effect needs fromEffect
  Sipper.all([first, effect])
})
