import { Clock, Duration, Effect } from "effect"

/** Skips each sleep of up to `longest`, and adds its milliseconds to `skipped`. A longer sleep never ends. */
export const skipSleeps = (longest: Duration.Input, skipped: Array<number>) =>
  Effect.updateService(Clock.Clock, (clock): Clock.Clock =>
    Object.assign(Object.create(clock), {
      sleep: (duration: Duration.Duration) =>
        Duration.toMillis(duration) > Duration.toMillis(longest)
          ? Effect.never
          : Effect.sync(() => void skipped.push(Duration.toMillis(duration)))
    })
  )
