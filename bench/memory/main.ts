// Whether memory stays flat. Work sends 10 million events, and measures the heap, after a full collection, as it sends
// the millionth and the last. A slow consumer sleeps a millisecond every 20,000 events, which is time enough for work
// that nothing held back to run far ahead. The last row has no limit on its buffer, to show what growth looks like.
import { Effect, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { printTable, ratio } from "../harness.ts"

type Work = Sipper.Sipper<void, number>
type Consume = (work: Work, onEvent: () => Effect.Effect<void>) => Effect.Effect<unknown>

const count = 10_000_000

const consumers: Record<string, Consume> = {
  awaited: (work) => work,
  "`run`": (work, onEvent) => Sipper.run(work, Sender.make(onEvent)),
  "`runForEach`": (work, onEvent) => Sipper.runForEach(work, onEvent),
  "the Stream face": (work, onEvent) => Stream.runForEach(work, onEvent),
  "`toStates`, which `toEvents` and `toStream` are built like": (work, onEvent) =>
    Stream.runForEach(Sipper.toStates(work), onEvent),
  "`start` and `sip`": (work, onEvent) =>
    Effect.gen(function* () {
      const { sip } = yield* Sipper.start(work)
      while ((yield* sip)._tag === "Some") yield* onEvent()
    }).pipe(Effect.scoped),
  "`share`": (work, onEvent) => Effect.scoped(Effect.flatMap(Sipper.share(work), Sipper.runForEach(onEvent))),
  "`buffer` 256": (work, onEvent) => Stream.runForEach(Sipper.buffer(work, { capacity: 256 }), onEvent),
  "`throttleProgress`": (work, onEvent) => Sipper.runForEach(Sipper.throttleProgress(work, "10 millis"), onEvent),
  "`runPromise`": (work, onEvent) =>
    Effect.promise(() => Sipper.runPromise(work, { onProgress: () => toPromise(onEvent()) })),
  "`toAsyncGenerator`": (work, onEvent) =>
    Effect.promise(async () => {
      for await (const _ of Sipper.toAsyncGenerator(work)) await toPromise(onEvent())
    }),
  "an unbounded `buffer`": (work, onEvent) => Sipper.runForEach(Sipper.buffer(work, { capacity: "unbounded" }), onEvent)
}

const toPromise = (effect: Effect.Effect<void>): Promise<void> | undefined =>
  effect === Effect.void ? undefined : Effect.runPromise(effect)

const heap = (): number => {
  globalThis.gc?.()
  return process.memoryUsage().heapUsed
}

const growth = async (consume: Consume, slow: boolean): Promise<string> => {
  const heaps: Array<number> = []
  const work = Sipper.gen(function* (sender: Sender.Sender<number>) {
    for (let n = 1; n <= count; n++) {
      if (n === count / 10 || n === count) heaps.push(heap())
      yield* sender.send(n)
    }
  })
  let seen = 0
  await Effect.runPromise(consume(work, () => (slow && ++seen % 20_000 === 0 ? Effect.sleep(1) : Effect.void)))
  return ratio(heaps[1] ?? NaN, heaps[0] ?? NaN)
}

const rows: Array<Array<string>> = []
for (const [name, consume] of Object.entries(consumers)) {
  rows.push([name, await growth(consume, false), await growth(consume, true)])
}
printTable(["Heap at 10 million events against 1 million", "Quick consumer", "Slow consumer"], rows)
