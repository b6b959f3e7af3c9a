import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import { isIterable } from "effect/Predicate"
import type { Concurrency } from "effect/Types"
import { checkConcurrency, illegalArgument, replayable } from "../runtime/arguments.ts"
import { type Outlet, wrap } from "../runtime/outlet.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { suspend } from "./build.ts"
import { mapProgress } from "./onProgress.ts"
import { map } from "./onWork.ts"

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
): Sipper<Array<A>, [number, P], E, R> => {
  const list = replayable(items)
  return fromBody((outlet) =>
    Effect.flatMap(checkConcurrency("concurrency", options?.concurrency), (concurrency) =>
      Effect.forEach(list(), (item, index) => indexed(f(item, index), index, outlet), { concurrency })
    )
  )
}

type Unknown = Sipper<unknown, unknown, unknown, unknown>

const allOfRecord = (sippers: Record<string, Unknown>, options?: Options): Unknown =>
  suspend(() => {
    const keys = Object.keys(sippers)
    return map(
      mapProgress(forEach(Object.values(sippers), identity, options), ([index, progress]) => [keys[index], progress]),
      (outputs) => Object.fromEntries(keys.map((key, index) => [key, outputs[index]]))
    )
  })

// Its result's type is worked out from the argument's, in `Sipper.ts`.
export const all = (sippers: Iterable<Unknown> | Record<string, Unknown>, options?: Options): never =>
  (isIterable(sippers)
    ? forEach(sippers as Iterable<Unknown>, identity, options)
    : allOfRecord(sippers, options)) as never

export const raceAll = (sippers: Iterable<Unknown>): never => {
  const list = replayable(sippers)
  return fromBody((outlet: Outlet<[number, unknown]>) => {
    const racers = list().map((child, index) => indexed(child, index, outlet))
    // `Effect.raceAll` of an empty list would never end.
    return racers.length > 0 ? Effect.raceAll(racers) : illegalArgument("The number of sippers", "at least 1", 0)
  }) as never
}
