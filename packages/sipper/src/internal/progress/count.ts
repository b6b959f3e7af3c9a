import * as Effect from "effect/Effect"
import type { Concurrency } from "effect/Types"
import * as Sipper from "../../Sipper.ts"
import { checkConcurrency, replayable } from "../runtime/arguments.ts"
import { serialize } from "../runtime/outlet.ts"
import type { Sender } from "../sender/sender.ts"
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
    const report = serialize(sender.send)
    let completed = 0
    const countOne = report(() => ({ completed: ++completed, total }))
    yield* sender.send({ completed, total })
    return yield* Effect.forEach(all, (item, index) => Effect.tap(f(item, index), countOne), { concurrency })
  })
}
