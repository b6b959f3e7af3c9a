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
      // The sum belongs to one run of the stream, so a `consume` that retries does not reach 200%.
      const metered = Stream.suspend(() => {
        let sum = 0
        return Stream.mapArrayEffect(
          stream,
          Effect.fnUntraced(function* (chunk) {
            for (const element of chunk) yield* report((sum += size ? requireAmount("size", size(element)) : 1))
            return chunk
          })
        )
      })
      return Effect.flatMap(report(0), () => consume(metered))
    })
  )
