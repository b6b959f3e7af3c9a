import { expectTypeOf, it } from "@effect/vitest"
import { Effect, Filter, Schedule, Sink, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { type Db, first, type Offline, Rows } from "./fixtures.ts"

// TypeScript infers a call of a dual function last, so the other arguments must not need its type first.
it("self can be written inline", () => {
  const { sender } = Sender.recorder<number>()
  type Output<R = never> = Effect.Effect<string, Offline, Db | R>
  type Same = typeof first
  expectTypeOf(Sipper.run(Sipper.map(first, String), sender)).toEqualTypeOf<Output>()
  expectTypeOf(Sipper.run(Sipper.map(first, String), Rows)).toEqualTypeOf<Output<Rows>>()
  expectTypeOf(Sipper.runForEach(Sipper.map(first, String), sender.send)).toEqualTypeOf<Output>()
  expectTypeOf(Sipper.tapProgress(Sipper.map(first, String), sender.send)).toEqualTypeOf<Same>()
  expectTypeOf(Sipper.tapProgress(Sipper.map(first, String), Effect.log)).toEqualTypeOf<Same>()
  expectTypeOf(Sipper.filterMapProgress(Sipper.map(first, String), Filter.number)).toEqualTypeOf<Same>()
  expectTypeOf(Sipper.retry(Sipper.map(first, String), Schedule.recurs(1))).toEqualTypeOf<Same>()
  expectTypeOf(Sipper.catchTag(Sipper.map(first, String), "Offline", () => first)).toEqualTypeOf<Same>()
  expectTypeOf(Sipper.fromStream(Stream.map(first, Math.abs), Sink.sum)).toEqualTypeOf<
    Sipper.Sipper<number, number, Offline, Db>
  >()
})
