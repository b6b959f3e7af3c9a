// CPU time per event. All cases share one process, as the paths of a real program do, and take turns: one round to warm
// up, and then the median of 11 rounds of 500,000 events. The floor is a bare `Effect.gen` loop that yields a sync
// callback. The hand-rolled way is `Stream.callback` with a `Progress | Done` union.
import { Effect } from "effect"
import { Progress, type Sender, Sipper } from "sipper"
import { cpuMillis, inTurns, printTable, ratio } from "../harness.ts"
import { cases } from "./cases.ts"

type Name = keyof typeof cases

const count = 500_000
const names = Object.keys(cases).filter((name): name is Name => name in cases)

const measure = async (name: Name): Promise<number> => {
  let seen = 0
  const millis = await cpuMillis(() => cases[name](count, () => seen++))
  if (seen !== (name === "awaited, progress discarded" ? 0 : count)) throw new Error(`${name} gave ${seen} events`)
  return (millis * 1e6) / count
}

const targets: Partial<Record<Name, readonly [baseline: Name, target: number]>> = {
  "`run` with a sender": ["the floor", 1.4],
  "awaited, progress discarded": ["the floor", 1.2],
  "`run` through ten `mapProgress`": ["the floor", 2.2],
  "the Stream face": ["hand-rolled, buffer 1", 0.7],
  "`runForEach`": ["hand-rolled, buffer 1", 0.7],
  "`start` and `sip`": ["hand-rolled, buffer 1", 0.6],
  "the Stream face, `buffer` 256": ["hand-rolled, buffer 256", 0.9]
}

await inTurns(names, 1, measure)
const nanos = await inTurns(names, 11, measure)
printTable(
  ["Path", "ns an event", "Ratio", "Against", "Target"],
  names.map((name) => {
    const [baseline, target] = targets[name] ?? ["the floor"]
    return [name, nanos(name).toFixed(0), ratio(nanos(name), nanos(baseline)), baseline, target ? `${target}×` : ""]
  })
)

// The cost per item of `forEach`, at two sizes. The small one runs ten times, so that both do the same work.
const child = (item: number): Sipper.Sipper<number, Progress.Progress> =>
  Sipper.make((sender: Sender.Sender<Progress.Progress>) => Effect.as(sender.send({ completed: 1, total: 1 }), item))
const combiners: Record<string, (items: Array<number>) => Sipper.Sipper<unknown, unknown>> = {
  "`Sipper.forEach`, one at a time": (items) => Sipper.forEach(items, child),
  "`Sipper.forEach`, 16 at a time": (items) => Sipper.forEach(items, child, { concurrency: 16 }),
  "`Sipper.forEach`, all at once": (items) => Sipper.forEach(items, child, { concurrency: "unbounded" }),
  "`Effect.forEach`, all at once, with no progress": (items) =>
    Sipper.fromEffect(Effect.forEach(items, () => Effect.yieldNow, { concurrency: "unbounded" })),
  "`Progress.forEach`, 16 at a time": (items) => Progress.forEach(items, child, { concurrency: 16 })
}
const rows: Array<Array<string>> = []
for (const [name, combine] of Object.entries(combiners)) {
  const millis = await inTurns(["10000", "100000"], 5, (size) => {
    const run = Sipper.runForEach(combine(Array.from({ length: Number(size) }, (_, item) => item)), () => Effect.void)
    return cpuMillis(() => Effect.runPromise(Effect.replicateEffect(run, 100_000 / Number(size))))
  })
  rows.push([name, (millis("100000") / 100).toFixed(1), ratio(millis("100000"), millis("10000"))])
}
printTable(["Under `runForEach`", "µs an item", "100,000 items against 10,000 (target 1.5×)"], rows)
