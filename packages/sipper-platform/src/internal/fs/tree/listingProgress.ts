import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { monotonicMillis } from "../../shared/clock.ts"
import { waitingProgress } from "../../shared/progress.ts"

const millisBetweenEvents = 200

/** A listing within both limits sends nothing, so that the copy's first event has the total. */
const short = { entries: 1000, millis: 1000 }

/** Adds to the number of entries that have been listed, and now and then sends it. */
export type CountEntries = (count: number) => Effect.Effect<void>

export const makeEntryCounter = (sender: Sender<Progress>): Effect.Effect<CountEntries> =>
  Effect.clockWith((clock) => {
    const now = (): number => monotonicMillis(clock)
    const start = now()
    let nextEvent = start + millisBetweenEvents
    let entries = 0
    return Effect.succeed((count) =>
      Effect.suspend(() => {
        entries += count
        const time = now()
        if (time < nextEvent || (entries < short.entries && time - start < short.millis)) return Effect.void
        // No other event may overtake this one while a slow consumer holds it.
        nextEvent = Infinity
        const message = `listing: ${entries} ${entries === 1 ? "entry" : "entries"}`
        return Effect.map(sender.send(waitingProgress(0, undefined, message)), () => {
          nextEvent = now() + millisBetweenEvents
        })
      })
    )
  })
