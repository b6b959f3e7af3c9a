import { DateTime } from "effect"
import { type Progress, type Sender, Sipper } from "sipper"
import { Census, LimitTooLarge, PrimesApi } from "./api.ts"

const max = 100_000_000
const block = 10_000

const isPrime = (n: number): boolean => {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false
  return n >= 2
}

/** An ordinary sipper, which knows nothing of RPC. */
const countPrimes = (below: number) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    if (below > max) return yield* new LimitTooLarge({ max })
    let primes = 0
    for (let start = 0; start < below; start += block) {
      const end = Math.min(start + block, below)
      for (let n = start; n < end; n++) if (isPrime(n)) primes++
      yield* sender.send({ completed: end, total: below, unit: "numbers" })
    }
    return new Census({ primes, finishedAt: yield* DateTime.nowAsDate })
  })

export const PrimesHandlers = PrimesApi.toLayer({
  // The throttle keeps the traffic small, and lets the work go on when the caller stops reading.
  CountPrimes: ({ below }) => countPrimes(below).pipe(Sipper.throttleProgress("100 millis"), Sipper.toEvents)
})
