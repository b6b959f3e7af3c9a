// One sipper, called over HTTP, over a WebSocket and in a worker thread. The caller's code is the same for all three.
//
//   pnpm example examples/rpc/main.ts
import { NodeHttpServer, NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Layer } from "effect"
import { HttpServer } from "effect/http"
import { RpcClient } from "effect/rpc"
import { createServer } from "node:http"
import { Progress, Sipper } from "sipper"
import { PrimesApi } from "./api.ts"
import { PrimesHandlers } from "./handlers.ts"
import { overHttp, overWebSocket, overWorker, serve, spawnWorker } from "./transports.ts"

const call = Effect.fnUntraced(function* (transport: string) {
  const say = (text: string) => Console.log(`${transport}: ${text}`)
  const client = yield* RpcClient.make(PrimesApi)
  const countPrimes = (below: number) => Sipper.fromEvents(client.CountPrimes({ below }))

  const census = yield* Sipper.runForEach(countPrimes(2_000_000), (progress) => say(Progress.format(progress)))
  yield* say(`${census.primes} primes, counted at ${census.finishedAt.toISOString()}`)

  yield* countPrimes(1e12).pipe(Effect.catchTag("LimitTooLarge", ({ max }) => say(`refused, the limit is ${max}`)))

  yield* countPrimes(100_000_000).pipe(
    Effect.timeout("200 millis"),
    Effect.catchTag("TimeoutError", () => say("gave up, which interrupts the handler"))
  )
}, Effect.scoped)

const Server = serve(PrimesApi).pipe(
  Layer.provide(PrimesHandlers),
  Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }))
)

Effect.gen(function* () {
  const origin = yield* HttpServer.addressFormattedWith(Effect.succeed)
  yield* Effect.provide(call("http"), overHttp(origin))
  yield* Effect.provide(call("websocket"), overWebSocket(origin))
  yield* Effect.provide(
    call("worker"),
    overWorker(() => spawnWorker(new URL("worker.ts", import.meta.url)))
  )
}).pipe(Effect.provide(Server), NodeRuntime.runMain)
