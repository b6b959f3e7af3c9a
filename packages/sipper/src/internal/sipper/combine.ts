import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import type { Concurrency } from "effect/Types"
import type { Sipper } from "../../Sipper.ts"
import { checkConcurrency, refuse } from "../arguments.ts"
import { fromBody, runWith } from "../core.ts"
import { type Outlet, wrap } from "../outlet.ts"
import { mapProgress } from "./shapeProgress.ts"
import { map } from "./shapeWork.ts"
import { suspend } from "./build.ts"

interface Options {
  readonly concurrency?: Concurrency | undefined
}

const indexed = <A, P, E, R>(
  child: Sipper<A, P, E, R>,
  index: number,
  outlet: Outlet<[number, P]>
): Effect.Effect<A, E, R> =>
  runWith(
    child,
    wrap(outlet, (emit) => (progress: P) => emit([index, progress]))
  )

export const forEach = <Item, A, P, E, R>(
  items: Iterable<Item>,
  f: (item: Item, index: number) => Sipper<A, P, E, R>,
  options?: Options
): Sipper<Array<A>, [number, P], E, R> =>
  fromBody((outlet) =>
    Effect.flatMap(checkConcurrency("concurrency", options?.concurrency), (concurrency) =>
      Effect.forEach(items, (item, index) => indexed(f(item, index), index, outlet), { concurrency })
    )
  )

type Unknown = Sipper<unknown, unknown, unknown, unknown>

// Its result's type is worked out from the argument's, in `Sipper.ts`.
export const all = (sippers: Iterable<Unknown> | Record<string, Unknown>, options?: Options): never =>
  suspend((): Unknown => {
    if (Symbol.iterator in sippers) return forEach(sippers, identity, options)
    const keys = Object.keys(sippers)
    return map(
      mapProgress(forEach(Object.values(sippers), identity, options), ([index, progress]) => [keys[index], progress]),
      (outputs) => Object.fromEntries(keys.map((key, index) => [key, outputs[index]]))
    )
  }) as never

export const raceAll = (sippers: Iterable<Unknown>): never =>
  fromBody((outlet: Outlet<[number, unknown]>) => {
    const racers = Array.from(sippers, (child, index) => indexed(child, index, outlet))
    // Effect's race of nothing never ends.
    return racers.length > 0 ? Effect.raceAll(racers) : refuse("The number of sippers", "at least 1", 0)
  }) as never
