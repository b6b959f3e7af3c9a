// Events per second through a streaming RPC: a sipper (`toEvents`, `fromEvents`) beside a plain Stream of the same
// `Progress` values, on the transports of examples/rpc.
//
// The server has a thread of its own, and the network is loopback. Each transport runs with one event to a message,
// then with up to 64: a plain Stream is then born in chunks of 64, and the sipper has `buffer({ capacity: 64 })`.
//
// - "Plain" is the baseline. It has no output, and so no envelope around its values.
// - "Enveloped" is that Stream with the events written by hand: what carrying an output costs without any sipper.
// - The sipper is read in both ways: `run` calls its sender directly, and `runForEach` hands over between fibers.
//
// After a warm-up the cases take turns. A rate is from the median of 7 rounds of real time, and a ratio is of rates.
import { Effect, type Layer, Stream } from "effect"
import { RpcClient } from "effect/rpc"
import { once } from "node:events"
import { type Progress, Sender, Sipper } from "sipper"
import { overHttp, overWebSocket, overWorker, spawnWorker } from "../../examples/rpc/transports.ts"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"
import { Api } from "./api.ts"

type Read = (each: (progress: Progress.Progress) => Effect.Effect<void>) => Effect.Effect<unknown, unknown>

const loads = [
  { batch: 1, total: 3000 },
  { batch: 64, total: 32_000 }
]
const names = ["plain", "enveloped", "run", "runForEach"] as const

const readAll = async (read: Read, total: number) => {
  let seen = 0
  await Effect.runPromise(
    read(({ completed }) => (completed === ++seen ? Effect.void : Effect.die(`Event ${completed} came as ${seen}`)))
  )
  if (seen !== total) throw new Error(`${seen} of ${total} events came`)
}

const measure = Effect.fnUntraced(function* (transport: string) {
  const client = yield* RpcClient.make(Api)
  const rows: Array<Array<string>> = []
  for (const load of loads) {
    const sipper = Sipper.fromEvents(client.Sipper(load))
    const cases: Record<(typeof names)[number], Read> = {
      plain: (each) => Stream.runForEach(client.Plain(load), each),
      enveloped: (each) =>
        Stream.runForEach(client.Enveloped(load), (event) =>
          event._tag === "Progress" ? each(event.progress) : Effect.void
        ),
      run: (each) => Sipper.run(sipper, Sender.make(each)),
      runForEach: (each) => Sipper.runForEach(sipper, each)
    }
    const time = (name: keyof typeof cases) => wallMillis(() => readAll(cases[name], load.total))
    yield* Effect.promise(() => inTurns(names, 2, time))
    const millis = yield* Effect.promise(() => inTurns(names, 7, time))
    const cells = names.map((name) => {
      const rate = Math.round((load.total / millis(name)) * 1000).toLocaleString("en")
      return name === "plain" ? rate : `${rate} (${ratio(millis("plain"), millis(name))})`
    })
    rows.push([transport, String(load.batch), ...cells])
  }
  return rows
}, Effect.scoped)

const run = <E>(transport: string, protocol: Layer.Layer<RpcClient.Protocol, E>) =>
  Effect.runPromise(Effect.provide(measure(transport), protocol))

const server = spawnWorker(new URL("server.ts?listen", import.meta.url))
const origin = String(await once(server, "message"))
const rows = [...(await run("HTTP", overHttp(origin))), ...(await run("WebSocket", overWebSocket(origin)))]
await server.terminate()
rows.push(
  ...(await run(
    "Worker thread",
    overWorker(() => spawnWorker(new URL("server.ts", import.meta.url)))
  ))
)

printTable(
  ["Transport", "Events a message", "Plain, events/s", "Enveloped", "Sipper, `run`", "Sipper, `runForEach`"],
  rows
)
