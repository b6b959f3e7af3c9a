import { assert, describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Exit, Layer, Schema, Stream } from "effect"
import { Rpc, RpcClient, RpcGroup } from "effect/rpc"
import { Sipper, SipperEvent } from "sipper"
import { PrimesApi } from "../../rpc/api.ts"
import { overHttp, overWebSocket, serve } from "../../rpc/transports.ts"
import { listen } from "../loopback.ts"

// A server whose declaration of the same call has drifted, so that it can send anything.
const Loose = RpcGroup.make(
  Rpc.make("CountPrimes", { payload: { below: Schema.Int }, success: Schema.Json, stream: true })
)

describe.each([
  ["http", overHttp],
  ["websocket", overWebSocket]
] as const)("a bad reply over %s", (_, over) => {
  const exitOf = Effect.fnUntraced(function* (event: Schema.Json) {
    const { origin } = yield* listen(
      Layer.provide(serve(Loose), Loose.toLayer({ CountPrimes: () => Stream.succeed(event) }))
    )
    const client = yield* Effect.provideContext(RpcClient.make(PrimesApi), yield* Layer.build(over(origin)))
    return yield* Effect.exit(Sipper.fromEvents(client.CountPrimes({ below: 1 })))
  })

  it.live("is Truncated when it ends well but has no output", () =>
    Effect.gen(function* () {
      const exit = yield* exitOf({ _tag: "Progress", progress: { completed: 1 } })
      expect(yield* Effect.flip(exit)).toBeInstanceOf(SipperEvent.Truncated)
    })
  )

  it.live("is a defect with a SchemaError when an event is malformed", () =>
    Effect.gen(function* () {
      const exit = yield* exitOf({ _tag: "Progress", progress: "half" })
      assert(Exit.isFailure(exit) && Cause.hasDies(exit.cause))
      expect(Schema.isSchemaError(Cause.squash(exit.cause))).toBe(true)
    })
  )
})
