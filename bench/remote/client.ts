// The near end, which measures. It runs bundled, with the server's bundle beside it.
import { Effect, type Layer, Stream } from "effect"
import { RpcClient } from "effect/rpc"
import { once } from "node:events"
import { Worker } from "node:worker_threads"
import { type Progress, Sender, Sipper } from "sipper"
import { overHttp, overWebSocket, overWorker } from "../../examples/rpc/transports.ts"
import { median, printTable, ratio, wallMillis } from "../harness.ts"
import { Api } from "./api.ts"

type Read = (each: (progress: Progress.Progress) => Effect.Effect<void>) => Effect.Effect<unknown, unknown>

const loads = [
  { batch: 1, total: 1000 },
  { batch: 64, total: 16_000 }
]
const names = ["enveloped", "plain", "run", "runForEach"] as const
type Name = (typeof names)[number]
const warmUpRounds = 6
const rounds = 21

const readAll = async (read: Read, total: number) => {
  let seen = 0
  await Effect.runPromise(
    read(({ completed }) => (completed === ++seen ? Effect.void : Effect.die(`Event ${completed} came as ${seen}`)))
  )
  if (seen !== total) throw new Error(`${seen} of ${total} events came`)
}

/** Each round's times. A round starts one case later than the last, so that no case always inherits the same garbage. */
const timeRounds = async (cases: Record<Name, Read>, total: number) => {
  const times: Array<Record<Name, number>> = []
  for (let round = 0; round < warmUpRounds + rounds; round++) {
    const millis = { enveloped: 0, plain: 0, run: 0, runForEach: 0 }
    const first = round % names.length
    for (const name of [...names.slice(first), ...names.slice(0, first)]) {
      millis[name] = await wallMillis(() => readAll(cases[name], total))
    }
    times.push(millis)
  }
  return times.slice(warmUpRounds)
}

const measure = Effect.fnUntraced(function* (transport: string) {
  const client = yield* RpcClient.make(Api)
  const rows: Array<Array<string>> = []
  for (const load of loads) {
    const sipper = () => Sipper.fromEvents(client.Sipper(load))
    const cases: Record<Name, Read> = {
      enveloped: (each) =>
        Stream.runForEach(client.Enveloped(load), (event) =>
          event._tag === "Progress" ? each(event.progress) : Effect.void
        ),
      plain: (each) => Stream.runForEach(client.Plain(load), each),
      run: (each) => Sipper.run(sipper(), Sender.make(each)),
      runForEach: (each) => Sipper.runForEach(sipper(), each)
    }
    const times = yield* Effect.promise(() => timeRounds(cases, load.total))
    const rate = Math.round((load.total / median(times.map(({ enveloped }) => enveloped))) * 1000)
    const speed = (name: Name) => ratio(median(times.map((millis) => millis.enveloped / millis[name])), 1)
    rows.push([transport, String(load.batch), rate.toLocaleString("en"), ...names.slice(1).map(speed)])
  }
  return rows
}, Effect.scoped)

const run = <E>(transport: string, protocol: Layer.Layer<RpcClient.Protocol, E>) =>
  Effect.runPromise(Effect.provide(measure(transport), protocol))

const spawn = (...argv: Array<string>) => new Worker(new URL("server.mjs", import.meta.url), { argv })
const asked = process.argv[2]
const wants = (transport: string) => asked === undefined || asked === transport

const server = spawn("listen")
const origin = String(await once(server, "message"))
const rows: Array<Array<string>> = []
if (wants("http")) rows.push(...(await run("HTTP", overHttp(origin))))
if (wants("websocket")) rows.push(...(await run("WebSocket", overWebSocket(origin))))
await server.terminate()
if (wants("worker"))
  rows.push(
    ...(await run(
      "Worker thread",
      overWorker(() => spawn())
    ))
  )

printTable(
  ["Transport", "Events a message", "Enveloped, events/s", "Plain", "Sipper, `run`", "Sipper, `runForEach`"],
  rows
)
