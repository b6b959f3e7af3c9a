import * as Effect from "effect/Effect"
import type { Concurrency } from "effect/Types"
import * as Sipper from "../../Sipper.ts"
import { checkConcurrency, replayable } from "../runtime/arguments.ts"
import { serialize } from "../runtime/serialize.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { outletOf, type Sender } from "../sender/sender.ts"
import type { Progress } from "./value.ts"

export const count = <X, A, E, R>(
  items: Iterable<X>,
  f: (item: X, index: number) => Effect.Effect<A, E, R>,
  options: { readonly concurrency?: Concurrency | undefined } = {}
): Sipper.Sipper<Array<A>, Progress, E, R> => {
  const list = replayable(items)
  return Sipper.gen(function* (sender: Sender<Progress>) {
    const concurrency = yield* checkConcurrency("concurrency", options.concurrency)
    const all = list()
    const total = all.length
    const outlet = outletOf(sender)
    const reports = serialize(outlet)
    let completed = 0
    const countOne = (): Effect.Effect<unknown> =>
      thenYieldIfDue(reports.emit(() => outlet.emit({ completed: ++completed, total })))
    yield* sender.send({ completed, total })
    return yield* Effect.forEach(all, (item, index) => Effect.tap(f(item, index), countOne), { concurrency })
  })
}
