// Operators that change the progress. Each puts a step in front of the outlet, but for `tapProgress`, which consumes.
import * as Effect from "effect/Effect"
import type * as Filter from "effect/Filter"
import type * as Option from "effect/Option"
import { consume } from "../handoff/consume.ts"
import { Handoff } from "../handoff/handoff.ts"
import { type Emit, withClosable, wrap } from "../runtime/outlet.ts"
import { serialize } from "../runtime/serialize.ts"
import { fromBody } from "../sipper/prototype.ts"
import { forkInto, runWith } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"

const withStep = <A, P, E, R, Q>(self: Sipper<A, P, E, R>, step: (emit: Emit<Q>) => Emit<P>): Sipper<A, Q, E, R> =>
  fromBody((outlet) => runWith(self, wrap(outlet, step)))

export const mapProgress = <A, P, E, R, Q>(self: Sipper<A, P, E, R>, f: (progress: P) => Q): Sipper<A, Q, E, R> =>
  withStep(self, (emit) => (progress) => emit(f(progress)))

export const filterProgress = <A, P, E, R>(
  self: Sipper<A, P, E, R>,
  predicate: (progress: P) => boolean
): Sipper<A, P, E, R> => withStep(self, (emit) => (progress) => (predicate(progress) ? emit(progress) : Effect.void))

export const filterMapProgress = <A, P, E, R, Q, X>(
  self: Sipper<A, P, E, R>,
  filter: Filter.Filter<P, Q, X>
): Sipper<A, Q, E, R> =>
  withStep(self, (emit) => (progress) => {
    const result = filter(progress)
    return result._tag === "Success" ? emit(result.success) : Effect.void
  })

export const filterWith = <A, P, E, R, Q>(
  self: Sipper<A, P, E, R>,
  f: (progress: P) => Option.Option<Q>
): Sipper<A, Q, E, R> =>
  withStep(self, (emit) => (progress) => {
    const option = f(progress)
    return option._tag === "Some" ? emit(option.value) : Effect.void
  })

export const scanProgress = <A, P, E, R, S>(
  self: Sipper<A, P, E, R>,
  initial: () => S,
  f: (state: S, progress: P) => S
): Sipper<A, S, E, R> =>
  fromBody((outlet) =>
    // The outlet must close, since a fiber that outlives the work may still be waiting for the lock in `serialize`.
    withClosable(outlet, (view) => {
      let state = initial()
      const folding = wrap(serialize(view), (report) => (progress: P) => {
        return report(() => view.emit((state = f(state, progress))))
      })
      return Effect.andThen(view.emit(state), runWith(self, folding))
    })
  )

export const tapProgress = <A, P, E, R, E2, R2>(
  self: Sipper<A, P, E, R>,
  f: (progress: P) => Effect.Effect<unknown, E2, R2>
): Sipper<A, P, E | E2, R | R2> =>
  fromBody((outlet) =>
    consume(forkInto(self, new Handoff<A, P, E>(0, "lockstep")), (progress) =>
      Effect.flatMap(f(progress), () => outlet.emit(progress))
    )
  )
