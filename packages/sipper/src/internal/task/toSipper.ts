import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import type * as Sipper from "../../Sipper.ts"
import type { Progress } from "../progress/value.ts"
import { captureCurrent, withFigure } from "../runtime/current.ts"
import { Fifo } from "../runtime/fifo.ts"
import { type Outlet, withClosable } from "../runtime/outlet.ts"
import { serialize } from "../runtime/serialize.ts"
import { fromBody } from "../sipper/prototype.ts"
import { Figure, type Receiver } from "./run/figure.ts"

/** Figures build on each other, so they wait in the order in which they were worked out. */
const receiverFor = (outlet: Outlet<Progress>, fiber: Fiber.Fiber<unknown, unknown>): Receiver => {
  // A sender runs on the work's fiber. What it reports itself must not come back to it.
  const outside = captureCurrent(fiber)
  const reports = serialize(outlet)
  const due = new Fifo<Progress>()
  const emitDue = (): Effect.Effect<unknown> => {
    while (due.size > 0) {
      const rest = outlet.emit(due.shift())
      if (rest !== Effect.void) return Effect.flatMap(rest, () => (outlet.deferred ? emitDue() : Effect.void))
    }
    return Effect.void
  }
  const advance = (progress: Progress): Effect.Effect<void> => {
    due.push(progress)
    try {
      const rest = reports.emit(emitDue)
      return rest === Effect.void ? Effect.void : Effect.asVoid(outside(rest))
    } catch (defect) {
      // Under `yield*` this runs inside the work's generator, whose own `try` must not catch the consumer's error.
      return Effect.die(defect)
    }
  }
  return { advance, clock: fiber.getRef(Clock.Clock), depth: outlet.depth, passesSpans: true }
}

export const toSipper = <A, E, R>(effect: Effect.Effect<A, E, R>): Sipper.Sipper<A, Progress, E, R> =>
  fromBody((outlet) =>
    withClosable(outlet, (view) =>
      Effect.withFiber((fiber) => {
        const figure = new Figure(receiverFor(view, fiber))
        return Effect.tap(withFigure(effect, figure), () => figure.end(true))
      })
    )
  )
