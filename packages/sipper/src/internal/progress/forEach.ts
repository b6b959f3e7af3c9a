import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import type { Concurrency } from "effect/Types"
import type { forEach as signature, Progress } from "../../Progress.ts"
import * as Sender from "../../Sender.ts"
import * as Sipper from "../../Sipper.ts"
import { checkConcurrency } from "../runtime/arguments.ts"
import { inTurn } from "../runtime/inTurn.ts"
import { replayable } from "../runtime/replayable.ts"
import { requireAmount } from "./amount.ts"
import { paced } from "./value.ts"
import { etaOf, makeSpeedometer } from "./rate.ts"
import { makeTally } from "./aggregate.ts"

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
  return Sipper.gen(function* (sender: Sender.Sender<Progress>) {
    const { mode, unit, weight } = options
    const concurrency = yield* checkConcurrency("concurrency", options.concurrency)
    const all = list()
    const weights = weight && all.map((item, index) => requireAmount(`The weight of item ${index}`, weight(item)))
    const tally = makeTally(all.length, weights, unit)
    requireAmount("The sum of the weights", tally.read().total ?? 0)
    const measure = makeSpeedometer(yield* Clock.Clock)
    const send = inTurn(sender.send)
    let completed = 0
    let earlyRate: number | undefined
    const report = (change: () => number): Effect.Effect<void> =>
      send(() => {
        const gained = change()
        const overall = tally.read()
        // Whoever gets a figure without a rate measures one, and would take this jump for speed.
        if (gained === 0 && overall.completed > completed) earlyRate = 0
        completed = overall.completed
        const rate = measure(gained) ?? earlyRate
        return paced(overall, rate, etaOf(overall, rate))
      })

    const runChild = (item: X, index: number): Effect.Effect<A | Result.Result<A, E>, E, R> => {
      const share = tally.share(index)
      const child = Sipper.run(
        f(item, index),
        Sender.make((progress: Progress) => report(() => share.advance(progress)))
      )
      return mode === "result"
        ? Effect.tap(Effect.result(child), (result) => report(() => share.end(Result.isSuccess(result))))
        : Effect.tap(child, () => report(() => share.end(true)))
    }

    yield* report(() => 0)
    return yield* Effect.forEach(all, runChild, { concurrency })
  })
}

/** `mode` decides the output and error types, which only the public overloads can say. */
export const forEach = run as typeof signature
