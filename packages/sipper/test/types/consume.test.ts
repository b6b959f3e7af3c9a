import { expectTypeOf, it } from "@effect/vitest"
import { Effect, type Option, type Scope, type Stream } from "effect"
import { Sender, Sipper, type SipperEvent } from "sipper"
import { type Db, type Denied, effect, first, type Log, type Offline, Rows, second } from "./fixtures.ts"

type Output<E = never, R = never> = Effect.Effect<string, Offline | E, Db | R>

it("run adds a key to R, and a sender adds nothing", () => {
  expectTypeOf(Sipper.run(first, Sender.drain)).toEqualTypeOf<Output>()
  expectTypeOf(first.pipe(Sipper.run(Sender.drain))).toEqualTypeOf<Output>()
  expectTypeOf(Sipper.run(first, Rows)).toEqualTypeOf<Output<never, Rows>>()
  expectTypeOf(first.pipe(Sipper.run(Rows))).toEqualTypeOf<Output<never, Rows>>()
  // @ts-expect-error booleans are not rows
  Sipper.run(second, Rows)
  // @ts-expect-error numbers are not strings
  first.pipe(Sipper.run(Sender.recorder<string>().sender))
})

it("runForEach adds its callback's E and R", () => {
  expectTypeOf(Sipper.runForEach(first, () => effect)).toEqualTypeOf<Output<Denied, Log>>()
  expectTypeOf(first.pipe(Sipper.runForEach((n) => Effect.as(effect, n.toFixed())))).toEqualTypeOf<
    Output<Denied, Log>
  >()
})

it("start and share move E to the run, and R to the start", () => {
  expectTypeOf(Sipper.start(first)).toEqualTypeOf<
    Effect.Effect<Sipper.Running<string, number, Offline>, never, Db | Scope.Scope>
  >()
  expectTypeOf(Sipper.share(first)).toEqualTypeOf<
    Effect.Effect<Sipper.Shared<string, number, Offline>, never, Db | Scope.Scope>
  >()
  expectTypeOf<Sipper.Running<string, number, Offline>["sip"]>().toEqualTypeOf<
    Effect.Effect<Option.Option<number>, Offline>
  >()
})

it("the conversions keep E and R", () => {
  expectTypeOf(Sipper.output(first)).toEqualTypeOf<Output>()
  expectTypeOf(Sipper.runCollect(first)).toEqualTypeOf<
    Effect.Effect<{ readonly progress: Array<number>; readonly output: string }, Offline, Db>
  >()
  expectTypeOf(Sipper.progress(first)).toEqualTypeOf<Stream.Stream<number, Offline, Db>>()
  expectTypeOf(Sipper.toStream(first)).toEqualTypeOf<Stream.Stream<number | string, Offline, Db>>()
  expectTypeOf(Sipper.toEvents(first)).toEqualTypeOf<
    Stream.Stream<SipperEvent.SipperEvent<string, number>, Offline, Db>
  >()
  expectTypeOf(Sipper.toStates(first)).toEqualTypeOf<Stream.Stream<Sipper.State<string, number, Offline>, never, Db>>()
})

it("the promise faces need every service provided", () => {
  const uses = (ready: Sipper.Sipper<string, number, Offline>) => {
    expectTypeOf(Sipper.runPromise(ready, { onProgress: (n) => n.toFixed() })).toEqualTypeOf<Promise<string>>()
    expectTypeOf(Sipper.toAsyncGenerator(ready)).toEqualTypeOf<AsyncGenerator<number, string, undefined>>()
    // @ts-expect-error Db is missing
    void Sipper.runPromise(first)
    // @ts-expect-error Db is missing
    Sipper.toAsyncGenerator(first)
  }
  expectTypeOf(uses).toBeFunction()
})
