import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import * as Sipper from "../../Sipper.ts"
import type { Sender } from "../sender/sender.ts"
import { compact, type Progress, requireAmount } from "./value.ts"

export const through = <X, XE, XR, A, E, R>(
  stream: Stream.Stream<X, XE, XR>,
  consume: (stream: Stream.Stream<X, XE, XR>) => Effect.Effect<A, E, R>,
  {
    size,
    total,
    unit
  }: {
    readonly total?: number | undefined
    readonly unit?: string | undefined
    readonly size?: ((element: X) => number) | undefined
  } = {}
): Sipper.Sipper<A, Progress, E, R> =>
  Sipper.make((sender: Sender<Progress>) =>
    Effect.suspend(() => {
      if (total !== undefined) requireAmount("total", total)
      const report = (completed: number): Effect.Effect<void> => sender.send(compact({ completed, total, unit }))
      let countLastChunk: Effect.Effect<void> = Effect.void
      // The sum belongs to one run of the stream, so a `consume` that retries does not reach 200%.
      const metered = Stream.transformPull(stream, (pull) =>
        Effect.sync(() => {
          let sum = 0
          let chunk: ReadonlyArray<X> = []
          let counted = 0
          const countOne = (element: X): Effect.Effect<void> => {
            counted++
            return report((sum += size ? requireAmount("size", size(element)) : 1))
          }
          const countEach = Effect.gen(function* () {
            for (const element of chunk.slice(counted)) yield* countOne(element)
          })
          // The consumer begins with a chunk's first element. If the others counted then too, a stream of one chunk would
          // be at 100% from the start, so they count when it comes back for more.
          const countRest = (countLastChunk = Effect.suspend(() => (counted < chunk.length ? countEach : Effect.void)))
          return Effect.tap(Effect.andThen(countRest, pull), (next) => {
            chunk = next
            counted = 0
            return countOne(next[0])
          })
        })
      )
      return Effect.andThen(
        report(0),
        Effect.tap(
          Effect.suspend(() => consume(metered)),
          () => countLastChunk
        )
      )
    })
  )
