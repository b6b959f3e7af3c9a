// A job that watches another holds no place meanwhile. Otherwise parents could fill the places that their children need.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { pollUntil } from "../outage.ts"
import type { StoreEffect } from "../store/store.ts"
import type { Place } from "../worker/places.ts"
import type { Running } from "./current.ts"
import type { Writer } from "./writer.ts"

/** `tryToResume` is given for a kind that has a limit. */
export const makeWhileWaiting = (
  place: Place,
  writer: Writer,
  isOver: () => boolean,
  tryToResume: StoreEffect<boolean> | undefined
): Running["whileWaiting"] => {
  let waits = 0

  const begin = Effect.sync(() => {
    if (waits++ > 0) return
    writer.noteStatus("waiting")
    place.leave()
  })

  const resume = Effect.sync(() => {
    // Meanwhile another branch may have begun to wait, or the run may have ended without this fiber.
    if (waits > 0) writer.noteStatus("waiting")
    if (waits > 0 || isOver()) return place.leave()
    place.force()
    writer.noteStatus("running")
  })

  const withinLimits = Effect.suspend(() => {
    if (!tryToResume) return Effect.void
    writer.noteStatus(undefined)
    const mayGoOn = Effect.map(writer.patiently(tryToResume), (resumed) => resumed !== false)
    return Effect.ignore(pollUntil(Effect.suspend(() => (waits > 0 || isOver() ? Effect.succeed(true) : mayGoOn))))
  })

  // A crash is counted only for a running job, so the work goes on once that is stored.
  const takeTurn = Effect.suspend(() =>
    waits > 0 || isOver()
      ? Effect.void
      : withinLimits.pipe(
          Effect.andThen(place.enter),
          Effect.ensuring(resume),
          Effect.andThen(Effect.ignore(Effect.suspend(writer.write)))
        )
  )

  return (effect) =>
    Effect.uninterruptibleMask((restore) =>
      Effect.gen(function* () {
        if (isOver()) return yield* restore(effect)
        yield* begin
        const exit = yield* Effect.exit(restore(effect))
        waits--
        // A timeout must not wait for a place, which the watched job may well have.
        yield* Exit.hasInterrupts(exit) ? resume : restore(takeTurn)
        return yield* exit
      })
    )
}
