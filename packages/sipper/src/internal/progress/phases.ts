import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Sender from "../../Sender.ts"
import * as Sipper from "../../Sipper.ts"
import { serialize } from "../runtime/outlet.ts"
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
  Sipper.gen(function* (sender: Sender.Sender<Progress>) {
    const steps = new Map<string, { readonly weight: number; reached: number }>()
    let whole = 0
    for (const [name, weight] of Object.entries<number>(weights)) {
      steps.set(name, { weight: requireAmount(`The weight of the phase "${name}"`, weight), reached: 0 })
      whole += weight
    }
    requireAmount("The sum of the weights", whole)

    const send = serialize(sender.send)
    let percent = 0
    let message: string | undefined
    const reach = (next: number): Progress => {
      percent = Math.max(percent, next)
      return compact({ completed: percent, total: 100, unit: "%", message })
    }

    const phase: Phase<Name> = (name, sipper) =>
      Effect.suspend(() => {
        const step = steps.get(name)
        if (step === undefined) return Effect.die(new Cause.IllegalArgumentError(`The phase "${name}" has no weight`))
        const advance = (fraction: number): Effect.Effect<void> =>
          send(() => {
            step.reached = Math.max(step.reached, fraction)
            message = name
            // Summed afresh in the order of `whole`, so that finished steps give exactly 100.
            let done = 0
            for (const { reached, weight } of steps.values()) done += reached * weight
            return reach(percentOf(done, whole))
          })
        const stepSender = Sender.make((progress: Progress) => advance(fractionOf(progress) ?? 0))
        return advance(0).pipe(Effect.andThen(Sipper.run(sipper, stepSender)), Effect.tap(advance(1)))
      })

    yield* send(() => reach(0))
    const output = yield* use(phase)
    if (percent < 100) yield* send(() => reach(100))
    return output
  })
