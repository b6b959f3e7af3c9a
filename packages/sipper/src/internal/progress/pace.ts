import type * as Clock from "effect/Clock"
import type { Progress } from "../../Progress.ts"
import { completedOf, isAmount, paced } from "./value.ts"
import { etaOf, makeSpeedometer, type Speedometer } from "./rate.ts"

/** Takes the figures of one job in turn, and fills in the rate and estimate that they lack. */
export type Pace = (progress: Progress) => Progress

export const makePace = (clock: Clock.Clock): Pace => {
  let measure: Speedometer | undefined
  let unit: string | undefined
  let last = 0
  return (progress) => {
    const completed = completedOf(progress)
    // Amounts in different units cannot be compared, so a new unit is a new baseline.
    if (measure === undefined || progress.unit !== unit) {
      measure = makeSpeedometer(clock)
      unit = progress.unit
      last = completed
    }
    // A step back is a retry: it is no speed, and the next gain counts from there.
    const measured = measure(Math.max(0, completed - last))
    last = completed
    const rate = isAmount(progress.rate) ? progress.rate : measured
    return paced(progress, rate, isAmount(progress.etaMillis) ? progress.etaMillis : etaOf(progress, rate))
  }
}
