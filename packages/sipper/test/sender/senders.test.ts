import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { everySchedule, range, sending, settle } from "../laws/consumers.ts"

describe("a sender", () => {
  it.effect("gives undefined, whatever its function gives", () =>
    Effect.map(Sender.make(Effect.succeed<number>).send(1), (result) => expect(result).toBeUndefined())
  )

  it.effect("can be an object of the user's, with state of its own", () =>
    Effect.gen(function* () {
      const sender = {
        sum: 0,
        send(n: number) {
          return Effect.sync(() => void (this.sum += n))
        }
      }
      yield* Sipper.run(sending([1, 2], Effect.void), sender)
      expect(sender.sum).toBe(3)
    })
  )

  it.effect("that is copied with another send uses that one", () =>
    Effect.gen(function* () {
      const [original, other] = [Sender.recorder<number>(), Sender.recorder<number>()]
      yield* Sipper.run(sending([1], Effect.void), { ...original.sender, send: other.sender.send })
      expect([original.events, other.events]).toEqual([[], [1]])
    })
  )

  it.effect("from broadcast reads a one-shot iterable once, and serves its senders in order", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<string>()
      const named = ["a", "b"].map((name) => Sender.contramap(sender, (n: number) => name + n))
      yield* Sipper.run(sending([1, 2], Effect.void), Sender.broadcast(named.values()))
      expect(events).toEqual(["a1", "b1", "a2", "b2"])
    })
  )
})

describe("makeStream", () => {
  everySchedule("a send waits while the buffer is full, and end keeps what was sent", () =>
    Effect.gen(function* () {
      const { end, sender, stream } = yield* Sender.makeStream<number>({ capacity: 2 })
      let sent = 0
      const fiber = yield* Effect.forkChild(Effect.forEach(range(9), (n) => Effect.map(sender.send(n), () => sent++)))
      yield* settle
      expect(sent).toBe(2)
      yield* Effect.andThen(end, Fiber.join(fiber))
      expect(yield* Stream.runCollect(stream)).toEqual([0, 1, 2])
    })
  )

  everySchedule("the scope's close ends the stream after what is buffered", () =>
    Effect.gen(function* () {
      const opening = Effect.tap(Sender.makeStream<number>({ capacity: 2 }), ({ sender }) => sender.send(1))
      const { sender, stream } = yield* Effect.scoped(opening)
      yield* sender.send(2)
      expect(yield* Stream.runCollect(stream)).toEqual([1])
    })
  )

  everySchedule("a finalizer's send does not hold up the scope's close, though no reader has come", () =>
    Effect.gen(function* () {
      const opening = Effect.tap(Sender.makeStream<number>({ capacity: 1 }), ({ sender }) =>
        Effect.andThen(
          sender.send(1),
          Effect.addFinalizer(() => sender.send(2))
        )
      )
      const { stream } = yield* Effect.scoped(opening)
      expect(yield* Stream.runCollect(stream)).toEqual([1])
    })
  )

  everySchedule("once the reader leaves, sends are discarded", () =>
    Effect.gen(function* () {
      const { sender, stream } = yield* Sender.makeStream<number>({ capacity: 0 })
      const fiber = yield* Effect.forkChild(Sipper.run(sending(range(50), Effect.succeed("out")), sender))
      expect(yield* Stream.runCollect(Stream.take(stream, 2))).toEqual([0, 1])
      expect([yield* Fiber.join(fiber), yield* Stream.runCollect(stream)]).toEqual(["out", []])
    })
  )
})
