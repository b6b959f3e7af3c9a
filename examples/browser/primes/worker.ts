// The Web Worker's entry point.
import { BrowserWorkerRunner } from "@effect/platform-browser"
import { Effect, Layer } from "effect"
import { RpcServer } from "effect/rpc"
import { Progress, type Sender, Sipper } from "sipper"
import { PrimesApi } from "./api.ts"

const block = 20_000

const isPrime = (n: number): boolean => {
  for (let divisor = 2; divisor * divisor <= n; divisor++) if (n % divisor === 0) return false
  return n >= 2
}

// `send` yields now and then, which is how a busy worker hears that it is interrupted.
const countPrimes = (below: number) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    let primes = 0
    for (let start = 0; start < below; start += block) {
      const end = Math.min(start + block, below)
      for (let n = start; n < end; n++) if (isPrime(n)) primes++
      yield* sender.send({ completed: end, total: below, unit: "numbers" })
    }
    return primes
  })

const Handlers = PrimesApi.toLayer({
  CountPrimes: ({ below }) => countPrimes(below).pipe(Sipper.throttleProgress("50 millis"), Sipper.toEvents)
})

RpcServer.layer(PrimesApi).pipe(
  Layer.provide([Handlers, RpcServer.layerProtocolWorkerRunner]),
  Layer.provide(BrowserWorkerRunner.layer),
  Layer.launch,
  Effect.runFork
)
