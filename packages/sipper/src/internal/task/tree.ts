import * as Effect from "effect/Effect"
import type { Sender } from "../../Sender.ts"
import * as Sipper from "../../Sipper.ts"
import type { Event, Tree } from "../../Task.ts"
import { CurrentTask, Reporter } from "./context.ts"
import { Model } from "./state.ts"

const intervalMillis = 100

/** The throttle carries only the news that the model changed, so a snapshot is built once an interval, not per event. */
const observe = <A, E, R>(self: Effect.Effect<A, E, R>, model: Model): Sipper.Sipper<A, Tree, E, R> => {
  let announced = false
  let used = false

  return Sipper.make((changes: Sender<void>) => {
    const announce = changes.send()
    // An interruption between setting the flag and announcing would silence the tree for good.
    const record = (event: Event): Effect.Effect<void> =>
      Effect.uninterruptible(
        Effect.suspend(() => {
          model.apply(event)
          if (announced) return Effect.void
          announced = used = true
          return announce
        })
      )
    // Nearly every event is an advance between two snapshots. It only replaces a figure, so it is safe to apply while
    // the send is built, and then it costs no Effect operation.
    const send = (event: Event): Effect.Effect<void> =>
      announced && event._tag === "Advanced" && model.advance(event) ? Effect.void : record(event)
    return self.pipe(
      Effect.provideService(Reporter, { send }),
      Effect.provideService(CurrentTask, undefined),
      Effect.ensuring(Effect.suspend(() => (announced || !used ? announce : Effect.void)))
    )
  }).pipe(
    Sipper.throttleProgress(intervalMillis),
    Sipper.mapProgress(() => {
      announced = false
      return model.snapshot()
    })
  )
}

export const tree = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, Tree, E, R> =>
  Sipper.unwrap(Effect.clockWith((clock) => Effect.succeed(observe(self, new Model(clock)))))
