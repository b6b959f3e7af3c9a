import type * as Clock from "effect/Clock"
import type { Progress } from "../../Progress.ts"
import { figure } from "../progress/figure.ts"
import { etaOf, makeSpeedometer } from "../progress/speedometer.ts"

/** Fills in the rate and ETA of one task. It is called once a snapshot, so an event pays nothing for them. */
export const makePace = (clock: Clock.Clock): ((progress: Progress) => Progress) => {
  let measure: ReturnType<typeof makeSpeedometer> | undefined
  let last: Progress | undefined
  return (progress) => {
    if (measure === undefined || last === undefined || last.unit !== progress.unit) {
      measure = makeSpeedometer(clock)
      last = progress
    }
    const measured = measure(Math.max(0, progress.completed - last.completed))
    last = progress
    const rate = progress.rate ?? measured
    return rate === undefined
      ? progress
      : figure({ ...progress, rate, etaMillis: progress.etaMillis ?? etaOf(progress, rate) })
  }
}
