import { expectTypeOf, it } from "@effect/vitest"
import { Effect, type Layer, Sink, Stream, Unify } from "effect"
import { Sender, Sipper, type SipperEvent } from "sipper"
import { type Db, type Denied, effect, first, type Log, Offline, Rows, second } from "./fixtures.ts"

type S<A, P, E = never, R = never> = Sipper.Sipper<A, P, E, R>

it("a sipper is both faces, and covariant in all four", () => {
  expectTypeOf(first).toExtend<Effect.Effect<string, Offline, Db>>()
  expectTypeOf(first).toExtend<Stream.Stream<number, Offline, Db>>()
  expectTypeOf(first).toExtend<S<string | Date, number | boolean, Offline | Denied, Db | Log>>()
  expectTypeOf(first).not.toExtend<S<"a", number, Offline, Db>>()
  expectTypeOf(first).not.toExtend<S<string, 1, Offline, Db>>()
  expectTypeOf(first).not.toExtend<S<string, number, never, Db>>()
  expectTypeOf(first).not.toExtend<S<string, number, Offline>>()
  expectTypeOf(effect).not.toExtend<S<unknown, unknown, unknown, unknown>>()
  expectTypeOf<Sipper.Sipper<string>>().toEqualTypeOf<Sipper.Straw<string, string, never, never>>()
})

it("a union of sippers unifies to a sipper", () => {
  expectTypeOf(Unify.unify(Date.now() > 0 ? first : second)).toEqualTypeOf<
    S<string | Date, number | boolean, Offline | Denied, Db | Log>
  >()
})

it("the helpers give each parameter", () => {
  type F = typeof first
  expectTypeOf<[Sipper.Success<F>, Sipper.Progress<F>, Sipper.Error<F>, Sipper.Services<F>]>().toEqualTypeOf<
    [string, number, Offline, Db]
  >()
})

it("a sender is contravariant, and its key is named in R", () => {
  expectTypeOf<Sender.Sender<number>>().toExtend<Sender.Sender<1>>()
  expectTypeOf<Sender.Sender<1>>().not.toExtend<Sender.Sender<number>>()
  expectTypeOf(Rows.send(1)).toEqualTypeOf<Effect.Effect<void, never, Rows>>()
  expectTypeOf(Rows.layer(Sender.drain)).toEqualTypeOf<Layer.Layer<Rows>>()
  expectTypeOf(Rows.layerEffect(Effect.as(Effect.andThen(Effect.scope, effect), Sender.drain))).toEqualTypeOf<
    Layer.Layer<Rows, Denied, Log>
  >()
  // @ts-expect-error a sender of strings cannot take rows
  Rows.layer(Sender.recorder<string>().sender)
  // @ts-expect-error a sender cannot fail
  Sender.make(() => Effect.fail("no"))
})

it("the builders infer P from the sender, and E and R from the work", () => {
  const built = Sipper.gen(function* (sender: Sender.Sender<number>) {
    yield* Sipper.run(first, sender)
    return yield* effect
  })
  expectTypeOf(built).toEqualTypeOf<S<Date, number, Offline | Denied, Db | Log>>()
  expectTypeOf(Sipper.make((_sender: Sender.Sender<number>) => effect)).toEqualTypeOf<S<Date, number, Denied, Log>>()
  const bare = Sipper.gen(function* () {
    return 1
  })
  expectTypeOf(bare).toEqualTypeOf<S<number, never>>()
})

it("P comes from the expected type, and without either a send is an error", () => {
  const annotated: S<void, number> = Sipper.gen(function* (sender) {
    yield* sender.send(1)
  })
  expectTypeOf(annotated).toEqualTypeOf<S<void, number>>()
  // @ts-expect-error P is never
  Sipper.make((sender) => sender.send(1))
  Sipper.gen(function* (sender) {
    // @ts-expect-error P is never
    yield* sender.send(1)
  })
})

it("the other ways to build keep E and R", () => {
  type Both = S<string, number, Offline | Denied, Db | Log>
  expectTypeOf(Sipper.fromEffect(effect)).toEqualTypeOf<S<Date, never, Denied, Log>>()
  expectTypeOf(Sipper.suspend(() => first)).toEqualTypeOf(first)
  expectTypeOf(Sipper.unwrap(Effect.as(effect, first))).toEqualTypeOf<Both>()
  expectTypeOf(Sipper.fromService(Effect.andThen(Rows.send(1), effect), Rows)).toEqualTypeOf<
    S<Date, number, Denied, Log>
  >()
  expectTypeOf(Sipper.pair(Effect.as(effect, ""), Sipper.progress(first))).toEqualTypeOf<Both>()
  expectTypeOf(Sipper.fromStream(Sipper.progress(first), Sink.sum)).toEqualTypeOf<S<number, number, Offline, Db>>()
  expectTypeOf(Sipper.fromStream(Stream.make("a"), Sink.collect())).toEqualTypeOf<S<Array<"a">, "a">>()
  expectTypeOf(Sipper.fromChannel(Sipper.toChannel(first))).toEqualTypeOf(first)
  expectTypeOf(Sipper.fromEvents(Sipper.toEvents(first))).toEqualTypeOf<
    S<string, number, Offline | SipperEvent.Truncated, Db>
  >()
  async function* generate() {
    yield Date.now()
    return String()
  }
  expectTypeOf(Sipper.fromAsyncGenerator(generate, () => new Offline())).toEqualTypeOf<S<string, number, Offline>>()
  expectTypeOf(
    Sipper.tryPromise({ try: async (_sender: (n: number) => void) => String(), catch: () => new Offline() })
  ).toEqualTypeOf<S<string, number, Offline>>()
})
