// Behaviour of Effect that the core rests on, and that no type states. These tests use no sipper. If an upgrade of Effect
// fails one, the file that its group names must change.
import { describe, expect, it } from "@effect/vitest"
import {
  Cause,
  Channel,
  Context,
  Effect,
  Effectable,
  Exit,
  Fiber,
  References,
  Scheduler,
  Scope,
  Stream,
  Tracer
} from "effect"

/** Forks a fiber that waits in `Effect.callback`, and notes in `log` when it goes on. */
const waiter = (log: Array<string>) => {
  let resume: (effect: Effect.Effect<void>) => void = () => {}
  let current: unknown
  const wait = Effect.callback<void>((given) => {
    resume = given
    current = Fiber.getCurrent()
  })
  const fiber = Effect.runFork(Effect.map(wait, () => log.push("went on")))
  return { fiber, current, resume: () => resume(Effect.void) }
}

describe("handoff/handoff.ts assumes that", () => {
  it("`resume` runs the waiting fiber at once, on the caller's stack", () => {
    const log: Array<string> = []
    waiter(log).resume()
    expect(log).toEqual(["went on"])
  })

  it("`resume` does nothing once the waiting fiber has been interrupted", () => {
    const log: Array<string> = []
    const { fiber, resume } = waiter(log)
    fiber.interruptUnsafe()
    resume()
    expect([log, Exit.hasInterrupts(fiber.pollUnsafe()!)]).toEqual([[], true])
  })

  it("`Fiber.getCurrent()` inside `Effect.callback` is the fiber that waits", () => {
    const { current, fiber } = waiter([])
    expect(current).toBe(fiber)
  })

  it("`runSync` runs the tasks that are scheduled on its fiber's dispatcher", () => {
    const scheduled = Effect.callback<string>((resume) => {
      Fiber.getCurrent()?.currentDispatcher.scheduleTask(() => resume(Effect.succeed("ran")), 0)
    })
    expect(Effect.runSync(scheduled)).toBe("ran")
  })
})

describe("handoff/fork.ts assumes that", () => {
  it("`addObserver` calls back at once for a fiber that has already ended", () => {
    const exits: Array<unknown> = []
    Effect.runFork(Effect.succeed(1)).addObserver((exit) => exits.push(exit))
    expect(exits).toEqual([Exit.succeed(1)])
  })

  it.effect("with `startImmediately`, the fiber has run before the fork returns", () =>
    Effect.gen(function* () {
      const fiber = yield* Effect.forkDetach(Effect.succeed(1), { startImmediately: true })
      expect(fiber.pollUnsafe()).toEqual(Exit.succeed(1))
    })
  )

  it.effect("a Stream ends when its pull fails with `Cause.Done`", () =>
    Effect.gen(function* () {
      expect(yield* Stream.runCollect(Stream.fromPull(Effect.succeed(Cause.done())))).toEqual([])
    })
  )
})

describe("sender/sender.ts assumes that", () => {
  /** An effect that notes which of its two entry points is used. */
  const noting = (log: Array<string>) =>
    ({
      ...Effectable.Prototype<Effect.Effect<void>>({
        label: "Noting",
        evaluate: () => Effect.sync(() => void log.push("evaluate"))
      }),
      [Symbol.iterator]: () => (log.push("iterator"), [][Symbol.iterator]())
    }) as unknown as Effect.Effect<void>

  it.for([
    ["Effect.gen", (body: () => Generator<Effect.Effect<void>, void, never>) => Effect.gen(body)],
    ["Effect.fnUntraced", (body: () => Generator<Effect.Effect<void>, void, never>) => Effect.fnUntraced(body)()]
  ] as const)("`yield*` in %s calls the iterator once, when it runs, and does not also evaluate", ([, build]) => {
    const log: Array<string> = []
    const effect = build(function* () {
      yield* noting(log)
    })
    expect(log).toEqual([])
    Effect.runSync(effect)
    expect(log).toEqual(["iterator"])
  })

  it("`Effect.gen` reads an iterator's result before it asks for the next, so one object can be every result", () => {
    const ran: Array<number> = []
    const effects = [1, 2].map((n) => Effect.sync(() => ran.push(n)))
    const result = { done: false, value: undefined as unknown }
    const next = () => Object.assign(result, { done: effects.length === 0, value: effects.shift() })
    const reusing = { [Symbol.iterator]: () => ({ next }) } as unknown as Effect.Effect<void>
    Effect.runSync(
      Effect.gen(function* () {
        yield* reusing
      })
    )
    expect(ran).toEqual([1, 2])
  })

  it("any other way to run an effect evaluates it once, and never calls its iterator", () => {
    const log: Array<string> = []
    const effect = noting(log)
    Effect.runSync(Effect.all([effect, Effect.andThen(Effect.void, effect), Effect.forEach([1], () => effect)]))
    expect(log).toEqual(["evaluate", "evaluate", "evaluate"])
  })
})

describe("sender/stream.ts assumes that", () => {
  it.effect("a scope's state is already `Closed` while its finalizers run", () =>
    Effect.gen(function* () {
      const scope = yield* Scope.make()
      let state = ""
      yield* Scope.addFinalizer(
        scope,
        Effect.sync(() => (state = scope.state._tag))
      )
      yield* Scope.close(scope, Exit.void)
      expect(state).toBe("Closed")
    })
  )
})

describe("sipper/prototype.ts assumes that", () => {
  it.effect("a Stream is any object with its type id and a `channel`", () =>
    Effect.gen(function* () {
      const stream = { "~effect/Stream": {}, channel: Channel.succeed([1, 2]) } as unknown as Stream.Stream<number>
      expect([Stream.isStream(stream), yield* Stream.runCollect(stream)]).toEqual([true, [1, 2]])
    })
  )
})

describe("operators/start.ts assumes that", () => {
  it("a fiber does not yield between `Effect.sync` and the step that gets its value", async () => {
    // The padding moves the point at which the fiber's budget of operations runs out.
    for (let padding = 0; padding < 16; padding++) {
      const log: Array<string> = []
      const work = Effect.gen(function* () {
        for (let step = 0; step < padding; step++) yield* Effect.sync(() => step)
        yield* Effect.catchDefect(
          Effect.sync(() => {
            log.push("took")
            queueMicrotask(() => log.push("yielded"))
          }),
          Effect.die
        )
        log.push("got")
      })
      await Effect.runPromise(Effect.provideService(work, References.MaxOpsBeforeYield, 8))
      expect(log.slice(0, 2), `padding ${padding}`).toEqual(["took", "got"])
    }
  })
})

describe("operators/fromStreams.ts assumes that", () => {
  it.effect("`raceFirst` and a concurrent `zip` start their left side first", () =>
    Effect.gen(function* () {
      const started: Array<string> = []
      const side = (name: string) => Effect.suspend(() => (started.push(name), Effect.yieldNow))
      yield* Effect.raceFirst(side("left"), side("right"))
      yield* Effect.zipWith(side("left"), side("right"), () => {}, { concurrent: true })
      expect(started).toEqual(["left", "right", "left", "right"])
    })
  )
})

describe("runtime/timeSlice.ts assumes that", () => {
  it("`Effect.yieldNow` gives the event loop a turn, and not only the microtasks", async () => {
    let turned = false
    setImmediate(() => (turned = true))
    expect(await Effect.runPromise(Effect.map(Effect.yieldNow, () => turned))).toBe(true)
  })

  it("fibers wake from `Effect.yieldNow` in the order in which they yielded", async () => {
    const woken: Array<number> = []
    const yielding = (n: number) => Effect.map(Effect.yieldNow, () => woken.push(n))
    await Effect.runPromise(Effect.forEach([1, 2, 3], yielding, { concurrency: 3 }))
    expect(woken).toEqual([1, 2, 3])
  })

  it("a fiber's `cache` says whether it runs under `runSync` or `PreventSchedulerYield`", async () => {
    const read = Effect.withFiber(({ cache }) => Effect.succeed([cache.scheduler.executionMode, cache.preventYield]))
    expect(Effect.runSync(read)).toEqual(["sync", false])
    expect(await Effect.runPromise(read)).toEqual(["async", false])
    const steady = Effect.provideService(read, Scheduler.PreventSchedulerYield, true)
    expect(await Effect.runPromise(steady)).toEqual(["async", true])
  })
})

describe("task/fromSpans.ts assumes that", () => {
  it("the span links are read, on the span's fiber, before its tracer's `span` is", () => {
    const tracer = Tracer.make({ span: () => expect.unreachable() })
    const links = new Proxy([], {
      get: (target, key) => {
        Fiber.getCurrent()!.cache.tracer!.span = (options) => new Tracer.NativeSpan({ ...options, name: "replaced" })
        return Reflect.get(target, key)
      }
    })
    const work = Effect.fn("a")(() => Effect.currentSpan)().pipe(
      Effect.withTracer(tracer),
      Effect.provideService(References.TracerSpanLinks, links)
    )
    expect(Effect.runSync(work).name).toBe("replaced")
  })

  it("a tracer is called on the span's fiber, which still has the parent, and its span's own `end` ends it", () => {
    const log: Array<unknown> = []
    const tracer = Tracer.make({
      span: (options) => {
        const parent = Fiber.getCurrent()?.cache.span
        log.push(`${options.name} in ${parent?._tag === "Span" ? parent.name : "nothing"}`)
        return Object.assign(new Tracer.NativeSpan(options), { end: () => void log.push(`${options.name} ended`) })
      }
    })
    Effect.runSync(Effect.withTracer(Effect.fn("a")(() => Effect.withSpan(Effect.void, "b"))(), tracer))
    expect(log).toEqual(["a in nothing", "b in a", "b ended", "a ended"])
  })
})

describe("task/watch/queue.ts assumes that", () => {
  it("`runForkWith` finishes an effect that need not wait before it returns", () => {
    expect(Effect.runForkWith(Context.empty())(Effect.sync(() => 1)).pollUnsafe()).toEqual(Exit.succeed(1))
  })
})

describe("task/report.ts assumes that", () => {
  it("`Fiber.getCurrent()` inside a generator is the fiber that runs it", () => {
    const same = Effect.gen(function* () {
      return Fiber.getCurrent() === (yield* Effect.fiber)
    })
    expect(Effect.runSync(same)).toBe(true)
  })
})
