// Shares out a limiter's rate, as time. To move some bytes, a connection books the time that they take at the rate, after all
// earlier bookings, and sleeps until it has passed. Bookings are short and each transfer has about one at a time, so
// transfers take turns, and a small file waits for one round at most.
import * as Arr from "effect/Array"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { monotonicMillis } from "../shared/clock.ts"
import { type Chunks, sizeOf, splitAt } from "./chunks.ts"

/** Slows a stream down to what is left of one transfer's share. */
export type Pace = <E, R>(bytes: Stream.Stream<Uint8Array, E, R>) => Stream.Stream<Uint8Array, E, R>

export interface RateLimit {
  readonly bytesPerSecond: number
  readonly newShare: () => Pace
  /** Whether the time up to now has all been booked. */
  readonly isUsedUp: () => boolean
}

/** The length of one transfer's turn. */
const turnMillis = 10

/** How much time that has passed unused can still be booked. It makes up for timers that fire late. */
const burstMillis = 50

export const makeRateLimit = (bytesPerSecond: number, clock: Clock.Clock): RateLimit => {
  const bytesPerMilli = bytesPerSecond / 1000
  const createdAt = monotonicMillis(clock)
  let bookedUntil = createdAt

  const book = (bytes: number): Effect.Effect<void> => {
    const now = monotonicMillis(clock)
    bookedUntil = Math.max(bookedUntil, now - burstMillis) + bytes / bytesPerMilli
    return bookedUntil > now ? Effect.provideService(Effect.sleep(bookedUntil - now), Clock.Clock, clock) : Effect.void
  }

  const newShare = (): Pace => {
    /** How many of the transfer's connections are waiting. They divide its turn between them. */
    let waiting = 0
    return (bytes) =>
      Stream.suspend(() => {
        let arrived: Chunks = []
        let credit = 0
        let passed = 0
        // A booking is not cut to the chunk at hand, or a transfer with smaller chunks would get a smaller share.
        const refill = Effect.suspend(() => {
          const turn = Math.ceil((bytesPerMilli * turnMillis) / ++waiting)
          credit = Math.min(turn, Math.max(sizeOf(arrived), passed))
          return Effect.onExit(book(credit), () => Effect.sync(() => waiting--))
        })
        const pass = Effect.sync(() => {
          const [now, later] = splitAt(arrived, credit)
          arrived = later
          credit -= sizeOf(now)
          passed += sizeOf(now)
          return now
        })
        return Stream.transformPull(bytes, (pull) => {
          const next: typeof pull = Effect.suspend(() => {
            if (sizeOf(arrived) === 0) return Effect.flatMap(pull, (chunks) => ((arrived = chunks), next))
            if (credit === 0) return Effect.andThen(refill, next)
            return Effect.flatMap(pass, (chunks) =>
              Arr.isReadonlyArrayNonEmpty(chunks) ? Effect.succeed(chunks) : next
            )
          })
          return Effect.succeed(next)
        }).pipe(Stream.ensuring(Effect.sync(() => (bookedUntil -= credit / bytesPerMilli))))
      })
  }
  return {
    bytesPerSecond,
    newShare,
    isUsedUp: () => bookedUntil > Math.max(createdAt, monotonicMillis(clock) - burstMillis / 2)
  }
}
