import * as Effect from "effect/Effect"
import type { Progress } from "../../Progress.ts"
import * as Sipper from "../../Sipper.ts"
import { makePace } from "./pace.ts"

export const withRate = <A, E, R>(self: Sipper.Sipper<A, Progress, E, R>): Sipper.Sipper<A, Progress, E, R> =>
  Sipper.unwrap(Effect.clockWith((clock) => Effect.succeed(Sipper.mapProgress(self, makePace(clock)))))
