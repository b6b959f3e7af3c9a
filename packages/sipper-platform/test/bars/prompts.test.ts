// Effect's prompts, on a Terminal of the test's own. `e2e/sharing.test.ts` has them on a real one.
import { NodeServices } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { type Cause, Effect, Fiber, Option, Queue, Redacted, Terminal } from "effect"
import { Prompt } from "effect/cli"
import { Task } from "sipper"
import type { Bars } from "sipper-platform"
import { Emulator, openBars, withoutSpinners, withoutTimes } from "./emulator.ts"

/** Bars, and a Terminal inside them which gives every key to every reader, as Node's does. */
const withKeyboard = Effect.fnUntraced(function* (options?: Bars.Options) {
  const emulator = new Emulator(40)
  const readers = new Set<Queue.Queue<Terminal.UserInput, Cause.Done>>()
  const terminal = Terminal.make({
    columns: Effect.succeed(40),
    rows: Effect.succeed(24),
    size: Effect.die("unused"),
    readLine: Effect.die("unused"),
    readInput: Effect.acquireRelease(
      Effect.tap(Queue.make<Terminal.UserInput, Cause.Done>(), (keys) => Effect.sync(() => readers.add(keys))),
      (keys) => Effect.sync(() => readers.delete(keys))
    ),
    display: (text) => Effect.sync(() => emulator.write(text, () => {}))
  })
  const bars = yield* openBars(emulator, options)
  const press = (name: string): void => {
    const key = { name, ctrl: false, meta: false, shift: false }
    for (const keys of readers) Queue.offerUnsafe(keys, { input: Option.some(name === "enter" ? "\r" : name), key })
  }
  return {
    emulator,
    terminal,
    start: <A, E>(work: Effect.Effect<A, E, Prompt.Environment>) =>
      bars
        .run(Task.trackEffect(work, "ask"))
        .pipe(Effect.provideService(Terminal.Terminal, terminal), Effect.provide(NodeServices.layer), Effect.forkChild),
    /** Presses keys, and gives the screen a moment later. */
    type: (...names: Array<string>) =>
      Effect.sync(() => names.forEach(press)).pipe(
        Effect.andThen(bars.after(300)),
        Effect.map((screen) => withoutTimes(withoutSpinners(screen)))
      )
  }
})

const password = Effect.map(Prompt.Password({ message: "Password" }), Redacted.value)
const name = Prompt.String({ message: "Name" })

it.effect("a prompt gets the screen, and the bars come back", () =>
  Effect.gen(function* () {
    const { start, type } = yield* withKeyboard()
    yield* start(Effect.all([Effect.sleep(200), Prompt.Confirm({ message: "Ship?" }), Effect.never]))
    expect(yield* type()).toEqual(["? Ship? › (y/N)"])
    expect(yield* type("y")).toEqual(["✔ Ship? … yes", "* ask"])
  })
)

it.effect.each(["live", "plain", "json"] as const)("two at once take turns in %s mode", (mode) =>
  Effect.gen(function* () {
    const { emulator, start, type } = yield* withKeyboard({ mode })
    const asking = yield* start(Effect.all([password, name], { concurrency: 2 }))
    yield* type()
    yield* type("§", "§")
    expect(emulator.writes.join("")).not.toContain("Name")
    yield* type("enter")
    yield* type("A", "d", "a", "enter")
    expect(yield* Fiber.join(asking)).toEqual(["§§", "Ada"])
    expect(emulator.writes.join("")).not.toContain("§")
  })
)

it.effect("one that is interrupted gives up its turn, or its place in the queue", () =>
  Effect.gen(function* () {
    const { start, type } = yield* withKeyboard()
    const giveUp = (millis: number) => Effect.as(Effect.timeoutOption(password, millis), "gave up")
    const asking = yield* start(Effect.all([giveUp(500), giveUp(100), name], { concurrency: 3 }))
    yield* type()
    yield* type("x")
    yield* type("A", "enter")
    expect(yield* Fiber.join(asking)).toEqual(["gave up", "gave up", "A"])
  })
)

it.effect.each(["", "Press q to quit\n"])("a reader of keys that asks nothing holds up no prompt (%$)", (text) =>
  Effect.gen(function* () {
    const { start, terminal, type } = yield* withKeyboard()
    const listen = Effect.gen(function* () {
      yield* terminal.readInput
      if (text) yield* terminal.display(text)
      return yield* Effect.never
    })
    const asking = yield* start(Effect.race(Effect.scoped(listen), Effect.delay(name, 100)))
    yield* type()
    yield* type("A", "enter")
    expect(yield* Fiber.join(asking)).toBe("A")
  })
)
