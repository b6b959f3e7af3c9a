import { setTimeout as sleep } from "node:timers/promises"
import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, Stream } from "effect"
import { Sender, Sipper } from "sipper"
import { range, sending, settle } from "../laws/consumers.ts"

const wrapped = (cause: unknown) => ({ cause })

/** Sends once, and then waits to be interrupted. Its finalizer takes real time. */
const hanging = () => {
  const log: Array<string> = []
  const sipper = Sipper.make((sender: Sender.Sender<number>) =>
    Effect.ensuring(
      Effect.andThen(sender.send(1), Effect.never),
      Effect.promise(() => sleep(5).then(() => log.push("cleaned")))
    )
  )
  return { log, sipper }
}

describe("fromAsyncGenerator", () => {
  it.effect("fails with the mapped error, after the earlier progress", () =>
    Effect.gen(function* () {
      const sipper = Sipper.fromAsyncGenerator(async function* () {
        yield 1
        throw "no"
      }, wrapped)
      const { events, sender } = Sender.recorder<number>()
      expect([yield* Effect.flip(Sipper.run(sipper, sender)), events]).toEqual([{ cause: "no" }, [1]])
    })
  )

  it.effect("an early exit runs the whole finally block, even one that yields", () =>
    Effect.gen(function* () {
      const log: Array<unknown> = []
      const sipper = Sipper.fromAsyncGenerator(async function* (signal) {
        try {
          yield* range(100)
        } finally {
          yield -1
          await sleep(5)
          log.push(signal.aborted)
        }
      }, wrapped)
      expect([yield* Stream.runCollect(Stream.take(sipper, 2)), log]).toEqual([[0, 1], [true]])
    })
  )

  it.effect("an interrupt aborts what the generator waits for, and waits for its cleanup", () =>
    Effect.gen(function* () {
      const log: Array<string> = []
      const sipper = Sipper.fromAsyncGenerator(async function* (signal) {
        try {
          yield await sleep(1e6, 1, { signal })
        } finally {
          await sleep(5)
          log.push("cleaned")
        }
      }, wrapped)
      const fiber = yield* Effect.forkChild(sipper)
      yield* settle
      yield* Fiber.interrupt(fiber)
      expect(log).toEqual(["cleaned"])
    })
  )
})

describe("tryPromise", () => {
  it.effect("queues a burst for a slow consumer, and gives it before the rejection", () =>
    Effect.gen(function* () {
      const sipper = Sipper.tryPromise({
        try: async (send: (n: number) => void) => {
          range(3000).forEach(send)
          throw "no"
        },
        catch: wrapped
      })
      const { events, sender } = Sender.recorder<number>()
      const error = yield* Effect.flip(
        Sipper.runForEach(sipper, (n) => Effect.andThen(Effect.yieldNow, sender.send(n)))
      )
      expect([error, events]).toEqual([{ cause: "no" }, range(3000)])
    })
  )

  it.effect("an early exit aborts the signal without waiting, and later sends reach nobody", () =>
    Effect.gen(function* () {
      let held: { send: (n: number) => void; signal: AbortSignal } | undefined
      const sipper = Sipper.tryPromise({
        try: (send: (n: number) => void, signal) => {
          held = { send, signal }
          send(1)
          return new Promise(() => {})
        },
        catch: wrapped
      })
      const { events, sender } = Sender.recorder<number>()
      yield* Stream.runDrain(Stream.take(Sipper.tapProgress(sipper, sender.send), 1))
      held!.send(2)
      yield* settle
      expect([held!.signal.aborted, events]).toEqual([true, [1]])
    })
  )

  it.effect("maps an error that is thrown before there is a promise", () =>
    Effect.gen(function* () {
      const throwing = (): never => {
        throw "no"
      }
      expect(yield* Effect.flip(Sipper.tryPromise({ try: throwing, catch: wrapped }))).toEqual({ cause: "no" })
    })
  )
})

describe("runPromise", () => {
  it("an abort rejects with its reason, after the finalizers", async () => {
    const { log, sipper } = hanging()
    const controller = new AbortController()
    const promise = Sipper.runPromise(sipper, {
      onProgress: () => controller.abort("enough"),
      signal: controller.signal
    })
    await expect(promise).rejects.toBe("enough")
    expect(log).toEqual(["cleaned"])
  })

  it("starts nothing under a signal that is already aborted", async () => {
    const { log, sipper } = hanging()
    await expect(sipper.pipe(Sipper.runPromise({ signal: AbortSignal.abort("late") }))).rejects.toBe("late")
    expect(log).toEqual([])
  })

  it("a callback that throws stops the work, and rejects with its error", async () => {
    const { log, sipper } = hanging()
    const onProgress = () => {
      throw "callback"
    }
    await expect(Sipper.runPromise(sipper, { onProgress })).rejects.toBe("callback")
    expect(log).toEqual(["cleaned"])
  })

  it("needs no options", async () => {
    expect(await sending([1], Effect.succeed("out")).pipe(Sipper.runPromise)).toBe("out")
  })
})

describe("toAsyncGenerator", () => {
  it("break waits for the finalizers", async () => {
    const { log, sipper } = hanging()
    for await (const _ of Sipper.toAsyncGenerator(sipper)) break
    expect(log).toEqual(["cleaned"])
  })

  it("return() does not wait behind a pending next(), which rejects", async () => {
    const { log, sipper } = hanging()
    const generator = Sipper.toAsyncGenerator(sipper)
    await generator.next()
    const pending = generator.next().catch((error) => error.name)
    expect(await generator.return(undefined as never)).toEqual({ done: true, value: undefined })
    expect([await pending, log]).toEqual(["AbortError", ["cleaned"]])
  })

  it("starts at the first next()", async () => {
    let started = false
    const generator = Sipper.toAsyncGenerator(Sipper.fromEffect(Effect.sync(() => (started = true))))
    // A generator that had started would be done before one that is made after it.
    await Sipper.toAsyncGenerator(Sipper.fromEffect(Effect.yieldNow)).next()
    expect(started).toBe(false)
    expect(await generator.next()).toEqual({ done: true, value: true })
  })
})
