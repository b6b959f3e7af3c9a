import { Clock } from "effect/Clock"
import * as Effect from "effect/Effect"

/** For a short wait on the operating system. That takes real time even under a `TestClock`, where a sleep would never end. */
export const inRealTime = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.provideService(effect, Clock, Clock.defaultValue())
