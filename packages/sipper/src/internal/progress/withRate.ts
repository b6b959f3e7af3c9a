import * as Effect from "effect/Effect"
import type { Progress } from "../../Progress.ts"
import * as Sipper from "../../Sipper.ts"
import { completedOf, isAmount, paced } from "./figure.ts"
import { etaOf, makeSpeedometer } from "./speedometer.ts"

export const withRate = <A, E, R>(self: Sipper.Sipper<A, Progress, E, R>): Sipper.Sipper<A, Progress, E, R> =>
  Sipper.unwrap(
    Effect.clockWith((clock) => {
      let measure: ReturnType<typeof makeSpeedometer> | undefined
      let unit: string | undefined
      let last = 0
      const addRate = (progress: Progress): Progress => {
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
        const etaMillis = isAmount(progress.etaMillis) ? progress.etaMillis : etaOf(progress, rate)
        return paced(progress, rate, etaMillis)
      }
      return Effect.succeed(Sipper.mapProgress(self, addRate))
    })
  )
