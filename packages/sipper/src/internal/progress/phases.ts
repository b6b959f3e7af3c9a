import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Sipper from "../../Sipper.ts"
import { wrap } from "../runtime/outlet.ts"
import { type Report, serialize } from "../runtime/serialize.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { outletOf, type Sender } from "../sender/sender.ts"
import { execute } from "../sipper/run.ts"
import { isWaiting } from "./rate.ts"
import { Sum } from "./sum.ts"
import { compact, fractionOf, type Progress, requireAmount } from "./value.ts"

type Phase<Name> = <A, E, R>(name: Name, sipper: Sipper.Sipper<A, Progress, E, R>) => Effect.Effect<A, E, R>

const percentOf = (done: number, whole: number): number => {
  if (whole === 0) return 0
  return done >= whole ? 100 : Math.min(100, (done * 100) / whole)
}

export const phases = <Name extends string, A, E, R>(
  weights: Readonly<Record<Name, number>>,
  use: (phase: Phase<Name>) => Effect.Effect<A, E, R>
): Sipper.Sipper<A, Progress, E, R> =>
  Sipper.gen(function* (sender: Sender<Progress>) {
    const entries = Object.entries<number>(weights)
    // Both are added up in the same order, so that finished steps give exactly 100.
    const whole = new Sum(entries.length)
    const done = new Sum(entries.length)
    const steps = new Map<string, { readonly index: number; readonly weight: number; reached: number }>()
    for (const [index, [name, weight]] of entries.entries()) {
      whole.set(index, requireAmount(`The weight of the phase "${name}"`, weight))
      steps.set(name, { index, weight, reached: 0 })
    }
    requireAmount("The sum of the weights", whole.value)

    const outlet = outletOf(sender)
    const reports = serialize(outlet)
    const send = (report: Report): Effect.Effect<unknown> => Effect.suspend(() => thenYieldIfDue(reports.emit(report)))
    let last: Progress = { completed: 0, total: 100, unit: "%" }
    const reach = (percent: number, message: string | undefined, rate?: 0): Effect.Effect<unknown> => {
      if (percent <= last.completed && message === last.message && rate === last.rate) return Effect.void
      last = compact({ ...last, completed: Math.max(last.completed, percent), message, rate })
      return outlet.emit(last)
    }

    const phase: Phase<Name> = (name, sipper) =>
      Effect.suspend(() => {
        const step = steps.get(name)
        if (step === undefined) return Effect.die(new Cause.IllegalArgumentError(`The phase "${name}" has no weight`))
        const advance =
          (fraction: number, rate?: 0): Report =>
          () => {
            step.reached = Math.max(step.reached, fraction)
            done.set(step.index, step.reached * step.weight)
            return reach(percentOf(done.value, whole.value), name, rate)
          }
        let isFirst = true
        const input = wrap(reports, (report) => (progress: Progress) => {
          const fraction = fractionOf(progress) ?? 0
          // A rate of 0 keeps whoever measures this percentage from counting bytes that did not move.
          const isResumed = isFirst && fraction > 0 && progress.unit === "bytes"
          isFirst = false
          return report(advance(fraction, isResumed || isWaiting(progress) ? 0 : undefined))
        })
        const work = execute(sipper, { ...input, pause: () => send(advance(0, 0)) })
        return send(advance(0)).pipe(Effect.andThen(work), Effect.tap(send(advance(1))))
      })

    yield* sender.send(last)
    const output = yield* use(phase)
    yield* send(() => reach(100, last.message))
    return output
  })
