// A limiter shares out time. To move some bytes, a connection books the time that they take at the rate, after all
// earlier bookings, and sleeps until it has passed. Bookings are short and each transfer has about one at a time, so
// transfers take turns, and a small file waits for one round at most.
import * as Arr from "effect/Array"
import type * as ByteSize from "effect/ByteSize"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Predicate from "effect/Predicate"
import * as Stream from "effect/Stream"
import { monotonicMillis } from "../shared/clock.ts"
import { type Chunks, sizeOf, splitAt, toByteCount } from "./chunks.ts"
import { TransferError } from "./error.ts"

const TypeId = "~sipper-platform/Http/Limiter"

/** Slows a stream down to what is left of one transfer's share. */
export type Pace = <E, R>(bytes: Stream.Stream<Uint8Array, E, R>) => Stream.Stream<Uint8Array, E, R>

/**
 * A rate that transfers share. `makeLimiter` makes one, and the option `limiter` takes it.
 *
 * @example
 * ```ts
 * import { Http } from "sipper-platform"
 *
 * export const backUp = (limiter: Http.Limiter) => Http.upload("https://example.com/a", { path: "a" }, { limiter })
 * ```
 */
export interface Limiter {
  readonly [TypeId]: typeof TypeId
}

interface WithShares extends Limiter {
  readonly bytesPerSecond: number
  readonly newShare: () => Pace
}

/** The length of one transfer's turn. */
const turnMillis = 10

/** How much time that has passed unused can still be booked. It makes up for timers that fire late. */
const burstMillis = 50

const make = (bytesPerSecond: number, clock: Clock.Clock): WithShares => {
  const bytesPerMilli = bytesPerSecond / 1000
  let bookedUntil = monotonicMillis(clock)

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
  return { [TypeId]: TypeId, bytesPerSecond, newShare }
}

export const makeLimiter = (rate: ByteSize.Input | (string & {})): Effect.Effect<Limiter, TransferError> =>
  Clock.clockWith((clock) => {
    const bytesPerSecond = typeof rate === "number" ? rate : toByteCount(rate as ByteSize.Input)
    if (bytesPerSecond > 0) return Effect.succeed(make(bytesPerSecond, clock))
    const description = `a limiter's rate must be a number of bytes above 0, or a size such as "10 MiB"`
    return Effect.fail(new TransferError({ url: "", reason: { _tag: "InvalidRequest", description } }))
  })

/** A new transfer's share of the limiter, or `undefined` if the value is not one. */
export const shareOf = (limiter: unknown): Pace | undefined =>
  Predicate.hasProperty(limiter, TypeId) ? (limiter as WithShares).newShare() : undefined

/** The limiter's rate, in bytes a second. */
export const rateOf = (limiter: Limiter): number => (limiter as WithShares).bytesPerSecond
