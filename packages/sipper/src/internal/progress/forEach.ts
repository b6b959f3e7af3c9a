import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import type { Concurrency } from "effect/Types"
import * as Sipper from "../../Sipper.ts"
import { checkConcurrency, replayable } from "../runtime/arguments.ts"
import { wrap } from "../runtime/outlet.ts"
import { serialize } from "../runtime/serialize.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { outletOf, type Sender } from "../sender/sender.ts"
import { execute } from "../sipper/run.ts"
import { Aggregate, type Child } from "./aggregate.ts"
import { OnSkip } from "./skip.ts"
import { asStalled } from "./stall.ts"
import { type Progress, requireAmount } from "./value.ts"

const run = <X, A, E, R>(
  items: Iterable<X>,
  f: (item: X, index: number) => Sipper.Sipper<A, Progress, E, R>,
  options: {
    readonly concurrency?: Concurrency | undefined
    readonly weight?: ((item: X) => number) | undefined
    readonly unit?: string | undefined
    readonly mode?: "default" | "result" | undefined
  } = {}
): Sipper.Sipper<Array<A | Result.Result<A, E>>, Progress, E, R> => {
  const list = replayable(items)
  return Sipper.gen(function* (sender: Sender<Progress>) {
    const { mode, unit, weight } = options
    const concurrency = yield* checkConcurrency("concurrency", options.concurrency)
    const all = list()
    const weights = weight && all.map((item, index) => requireAmount(`The weight of item ${index}`, weight(item)))
    const aggregate = new Aggregate(all.length, weights, unit, yield* Clock.Clock)
    requireAmount("The sum of the weights", aggregate.read().total ?? 0)
    const outlet = outletOf(sender)
    const reports = serialize(outlet)
    const emitOverall = (): Effect.Effect<unknown> => outlet.emit(aggregate.read())

    const end = (child: Child, succeeded: boolean): Effect.Effect<unknown> =>
      thenYieldIfDue(reports.emit(() => (aggregate.end(child, succeeded), emitOverall())))

    const runChild = (item: X, index: number): Effect.Effect<A | Result.Result<A, E>, E, R> => {
      const child = aggregate.child(index)
      const input = wrap(
        reports,
        (report) => (progress: Progress) => report(() => (aggregate.advance(child, progress), emitOverall()))
      )
      const pause = (): Effect.Effect<unknown> => (child.latest ? input.emit(asStalled(child.latest)) : Effect.void)
      const work = Effect.provideService(execute(f(item, index), { ...input, pause }), OnSkip, () =>
        aggregate.skip(child)
      )
      return mode === "result"
        ? Effect.tap(Effect.result(work), (result) => end(child, Result.isSuccess(result)))
        : Effect.tap(work, () => end(child, true))
    }

    yield* emitOverall()
    return yield* Effect.forEach(all, runChild, { concurrency })
  })
}

/** `mode` decides the output and error types, which only the public overloads can say. */
export const forEach = run as never
