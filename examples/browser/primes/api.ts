// What the page and the worker share.
import { Schema } from "effect"
import { Rpc, RpcGroup } from "effect/rpc"
import { Progress, SipperEvent } from "sipper"

export const PrimesApi = RpcGroup.make(
  Rpc.make("CountPrimes", {
    payload: { below: Schema.Int },
    success: SipperEvent.schema({ output: Schema.Int, progress: Progress.Progress }),
    stream: true
  })
)
