import { expectTypeOf, it } from "@effect/vitest"
import { type Cause, Effect, type Result, Stream, type Tracer } from "effect"
import { Progress, type Sender, Sipper, Task } from "sipper"
import { type Db, type Denied, effect, first, type Log, type Offline } from "./fixtures.ts"

type S<A, P, E = never, R = never> = Sipper.Sipper<A, P, E, R>

it("fn keeps the arguments, and passes them to its pipeables", () => {
  const plain = Sipper.fn(function* (sender: Sender.Sender<number>, id: number, _name?: string) {
    yield* sender.send(id)
    return yield* effect
  })
  expectTypeOf(plain).parameters.toEqualTypeOf<[number, (string | undefined)?]>()
  expectTypeOf(plain(1)).toEqualTypeOf<S<Date, number, Denied, Log>>()

  const piped = Sipper.fn("piped")(
    function* (sender, total: number) {
      yield* sender.send({ completed: 0, total })
      return "out"
    },
    Task.track("task"),
    (self, total) => Sipper.map(self, (text) => text.length + total),
    Sipper.timeout("1 second")
  )
  expectTypeOf(piped(1)).toEqualTypeOf<S<number, Progress.Progress, Cause.TimeoutError>>()
})

it("succeed, fail, withSpan and combine keep their types", () => {
  expectTypeOf(Sipper.succeed(1)).toEqualTypeOf<S<number, never>>()
  expectTypeOf(Sipper.fail("no")).toEqualTypeOf<S<never, never, string>>()
  const inSpan: S<void, number, never, Db | Tracer.ParentSpan> = Sipper.succeed(undefined)
  expectTypeOf(inSpan.pipe(Sipper.withSpan("a"))).toEqualTypeOf<S<void, number, never, Db>>()
  expectTypeOf(first.pipe(Sipper.throttleProgress(1, { combine: (a, b) => a + b }))).toEqualTypeOf(first)
})

it("for await gives the progress", () => {
  expectTypeOf(first).toExtend<AsyncIterable<number>>()
})

it("a started run can still stand in for a shared one", () => {
  expectTypeOf<Sipper.Running<string, number, Offline>>().toExtend<Sipper.Shared<string, number, Offline>>()
})

it("trackStream keeps the stream's type, and gives size its elements", () => {
  const stream = Sipper.progress(first)
  expectTypeOf(stream.pipe(Task.trackStream("a"))).toEqualTypeOf(stream)
  expectTypeOf(stream.pipe(Task.trackStream("a", { size: (n) => n * 2 }))).toEqualTypeOf(stream)
  const bySize = Task.trackStream("a", { size: (n: number | string) => Number(n) })
  expectTypeOf(bySize(stream)).toEqualTypeOf(stream)
  expectTypeOf(Task.trackStream(Stream.map(stream, Math.abs), "a", { size: (n) => n * 2 })).toEqualTypeOf(stream)
})

it("Progress.forEach takes a mode that is chosen at run time", () => {
  const mode = Date.now() > 0 ? "result" : "default"
  expectTypeOf(Progress.forEach([1], () => Sipper.fromEffect(effect), { mode })).toEqualTypeOf<
    S<Array<Date> | Array<Result.Result<Date, Denied>>, Progress.Progress, Denied, Log>
  >()
})

it("the types in the compiler's messages say the cure", () => {
  // What is missing from a plain Effect that is passed for a sipper.
  type Missing = Exclude<keyof typeof first, keyof typeof effect>
  expectTypeOf<Extract<Missing, `${string}Sipper.transform${string}Task.trackEffect${string}`>>().not.toBeNever()
  Sipper.make((sender) => {
    expectTypeOf(sender.send).parameter(0).toExtend<`Annotate the sender${string}`>()
    expectTypeOf(sender.send).parameter(0).not.toBeNever()
    return Effect.void
  })
})
