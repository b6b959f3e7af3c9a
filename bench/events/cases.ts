import { type Cause, Effect, Queue, Stream } from "effect"
import pProgress from "p-progress"
import { lastValueFrom, Observable, tap } from "rxjs"
import { Sender, Sipper } from "sipper"

/** Reports `count` events to `onEvent`, and settles when it is done. */
export type Case = (count: number, onEvent: (n: number) => void) => Promise<unknown>

type Report = (n: number) => Effect.Effect<void>

const inEffect =
  (program: (count: number, report: Report) => Effect.Effect<unknown>): Case =>
  (count, onEvent) =>
    Effect.runPromise(program(count, (n) => Effect.sync(() => onEvent(n))))

const counter = (count: number): Sipper.Sipper<number> =>
  Sipper.gen(function* (sender: Sender.Sender<number>) {
    for (let n = 0; n < count; n++) yield* sender.send(n)
    return count
  })

type Event = { readonly _tag: "Progress"; readonly n: number } | { readonly _tag: "Done"; readonly output: number }

const handRolled = (bufferSize: number): Case =>
  inEffect((count, report) => {
    const work = (queue: Queue.Queue<Event, Cause.Done>): Effect.Effect<void> =>
      Effect.gen(function* () {
        for (let n = 0; n < count; n++) yield* Queue.offer(queue, { _tag: "Progress", n })
        yield* Queue.offer(queue, { _tag: "Done", output: count })
        yield* Queue.end(queue)
      })
    return Stream.runForEach(Stream.callback<Event>(work, { bufferSize }), (event) =>
      event._tag === "Progress" ? report(event.n) : Effect.void
    )
  })

export const cases = {
  "the floor": inEffect((count, report) =>
    Effect.gen(function* () {
      for (let n = 0; n < count; n++) yield* report(n)
    })
  ),
  "the floor, reading the time for each event": inEffect((count, report) =>
    Effect.gen(function* () {
      for (let n = 0; n < count; n++) if (Date.now() > 0) yield* report(n)
    })
  ),
  "`run` with a sender": inEffect((count, report) => Sipper.run(counter(count), Sender.make(report))),
  "awaited, progress discarded": inEffect(counter),
  "`run` through ten `mapProgress`": inEffect((count, report) => {
    let mapped = counter(count)
    for (let step = 0; step < 10; step++) mapped = Sipper.mapProgress(mapped, (n) => n + 1)
    return Sipper.run(mapped, Sender.make(report))
  }),
  "hand-rolled, buffer 1": handRolled(1),
  "the Stream face": inEffect((count, report) => Stream.runForEach(counter(count), report)),
  "`runForEach`": inEffect((count, report) => Sipper.runForEach(counter(count), report)),
  "`start` and `sip`": inEffect((count, report) =>
    Effect.gen(function* () {
      const { sip } = yield* Sipper.start(counter(count))
      for (let next = yield* sip; next._tag === "Some"; next = yield* sip) yield* report(next.value)
    }).pipe(Effect.scoped)
  ),
  "hand-rolled, buffer 256": handRolled(256),
  "the Stream face, `buffer` 256": inEffect((count, report) =>
    Stream.runForEach(Sipper.buffer(counter(count), { capacity: 256 }), report)
  ),
  "an async generator": async (count, onEvent) => {
    async function* numbers(): AsyncGenerator<number> {
      for (let n = 0; n < count; n++) yield n
    }
    for await (const n of numbers()) onEvent(n)
  },
  RxJS: (count, onEvent) => {
    const numbers = new Observable<number>((subscriber) => {
      for (let n = 0; n < count; n++) subscriber.next(n)
      subscriber.complete()
    })
    return lastValueFrom(numbers.pipe(tap(onEvent)))
  },
  "p-progress": (count, onEvent) => {
    const promise = pProgress(async (progress) => {
      // It delivers each event from a microtask. Without a pause they would all be held in memory at once.
      for (let n = 1; n <= count; n++) {
        progress(n / count)
        if (n % 256 === 0) await Promise.resolve()
      }
    })
    promise.onProgress(onEvent)
    return promise
  }
} satisfies Record<string, Case>
