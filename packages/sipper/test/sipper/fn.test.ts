import { describe, expect, expectTypeOf, it } from "@effect/vitest"
import { Cause, Effect, Exit, Option, Stream, type Tracer } from "effect"
import { type Sender, Sipper } from "sipper"

const spanName = Effect.map(Effect.option(Effect.currentSpan), (span) => Option.getOrUndefined(span)?.name)

const stackOf = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.map(Effect.flip(Effect.sandbox(effect)), (cause) => Cause.pretty(cause))

describe("Sipper.fn", () => {
  const count = function* (sender: Sender.Sender<number>, from: number, to: number) {
    for (let n = from; n <= to; n++) yield* sender.send(n)
    return yield* spanName
  }

  it.effect("gives a real sipper for each call, in a span if it has a name", () =>
    Effect.gen(function* () {
      const named = Sipper.fn("count")(count)
      expect([Sipper.isSipper(named(1, 2)), named.length]).toEqual([true, 2])
      expect(yield* Stream.runCollect(named(1, 2))).toEqual([1, 2])
      expect(yield* Sipper.runCollect(named(3, 3))).toEqual({ progress: [3], output: "count" })
      expect(yield* Sipper.runCollect(Sipper.fn(count)(3, 3))).toEqual({ progress: [3], output: undefined })
    })
  )

  it.effect("takes a body that returns an Effect, as Effect.fn does", () =>
    Effect.gen(function* () {
      const echo = Sipper.fn("echo")((sender: Sender.Sender<string>, word: string) =>
        Effect.as(sender.send(word), word.length)
      )
      expectTypeOf(echo("hi")).toEqualTypeOf<Sipper.Sipper<number, string>>()
      expect(yield* Sipper.runCollect(echo("hi"))).toEqual({ progress: ["hi"], output: 2 })
    })
  )

  it.effect("gives each pipeable the sipper and the arguments, inside the span", () =>
    Effect.gen(function* () {
      const scaled = Sipper.fn("count")(
        count,
        (self, _from, to) => Sipper.mapProgress(self, (n) => `${n} of ${to}`),
        Sipper.flatMap(() => Sipper.fromEffect(spanName))
      )
      expect(yield* Sipper.runCollect(scaled(1, 2))).toEqual({ progress: ["1 of 2", "2 of 2"], output: "count" })
    })
  )

  it.effect("keeps the span if a pipeable gives a plain Effect, and passes on any other value", () =>
    Effect.gen(function* () {
      expect(yield* Sipper.fn("count")(count, Sipper.runCollect)(1, 1)).toEqual({ progress: [1], output: "count" })
      expect(yield* Stream.runCollect(Sipper.fn("count")(count, Sipper.progress)(1, 2))).toEqual([1, 2])
    })
  )

  it.effect("runs the body anew for each run, with the call's this", () =>
    Effect.gen(function* () {
      const counter = {
        runs: 0,
        next: Sipper.fn(function* (this: { runs: number }) {
          return yield* Effect.sync(() => ++this.runs)
        })
      }
      const call = counter.next()
      expect([counter.runs, yield* call, yield* call]).toEqual([0, 1, 2])
    })
  )

  it.effect("gives the span its options and the exit", () =>
    Effect.gen(function* () {
      let span: Tracer.Span | undefined
      const broken = Sipper.fn("broken", { attributes: { size: 3 } })(function* () {
        span = yield* Effect.currentSpan
        return yield* Effect.fail("no")
      })
      yield* Effect.exit(broken())
      expect(span?.attributes.get("size")).toBe(3)
      expect(span?.status._tag === "Ended" && Exit.isFailure(span.status.exit)).toBe(true)
    })
  )

  it.effect("names the places of the call and of the definition in an error's stack", () =>
    Effect.gen(function* () {
      const body = function* () {
        return yield* Effect.fail(new Error("no"))
      }
      const here = String.raw`\(?[^\n]*fn\.test\.ts:\d+`
      expect(yield* stackOf(Sipper.fn("load")(body)())).toMatch(
        new RegExp(`at load ${here}.*\n.*at load \\(definition\\) ${here}`)
      )
      expect(yield* stackOf(Sipper.fn(body)())).toMatch(new RegExp(`at Sipper\\.fn ${here}`))
      expect(yield* stackOf(Sipper.withSpan(Sipper.gen(body), "step"))).toMatch(new RegExp(`at step ${here}`))
    })
  )
})

describe("Sipper.withSpan", () => {
  const named = Sipper.make((sender: Sender.Sender<unknown>) => Effect.flatMap(spanName, sender.send))

  it.effect("keeps the progress, in both forms", () =>
    Effect.gen(function* () {
      expect(yield* Stream.runCollect(Sipper.withSpan(named, "first"))).toEqual(["first"])
      expect(yield* Stream.runCollect(named.pipe(Sipper.withSpan("last")))).toEqual(["last"])
    })
  )

  it.effect("makes its options from the arguments of a Sipper.fn", () =>
    Effect.gen(function* () {
      const load = Sipper.fn(
        function* (_sender, _id: number, _name: string) {
          return yield* Effect.currentSpan
        },
        Sipper.withSpan("load", (id) => ({ attributes: { id } }))
      )
      expect((yield* load(7, "a")).attributes.get("id")).toBe(7)
    })
  )
})
