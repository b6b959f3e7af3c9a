// What the caller and the handler share.
import { Schema } from "effect"
import { Rpc, RpcGroup } from "effect/rpc"
import { Progress, SipperEvent } from "sipper"

export class Census extends Schema.Class<Census>("Census")({
  primes: Schema.Int,
  finishedAt: Schema.Date
}) {}

export class LimitTooLarge extends Schema.TaggedError<LimitTooLarge>()("LimitTooLarge", { max: Schema.Int }) {}

export const PrimesApi = RpcGroup.make(
  Rpc.make("CountPrimes", {
    payload: { below: Schema.Int.check(Schema.isGreaterThanOrEqualTo(0)) },
    success: SipperEvent.schema({ output: Census, progress: Progress.Progress }),
    error: LimitTooLarge,
    stream: true
  })
)
