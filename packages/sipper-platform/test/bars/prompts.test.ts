// Effect's prompts, on a Terminal of the test's own. `e2e/sharing.test.ts` has them on a real one.
import { NodeServices } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { type Cause, Effect, Fiber, Layer, Option, Queue, Redacted, Terminal } from "effect"
import { Prompt } from "effect/cli"
import { TestClock } from "effect/testing"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import { Emulator, openBars, withoutSpinners, withoutTimes } from "./emulator.ts"

/** A keyboard whose Terminals give every key to every reader, as Node's do. */
const makeKeyboard = (emulator: Emulator) => {
  const readers = new Set<Queue.Queue<Terminal.UserInput, Cause.Done>>()
  const newTerminal = () =>
    Terminal.make({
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
  const press = (name: string): void => {
    const key = { name, ctrl: false, meta: false, shift: false }
    for (const keys of readers) Queue.offerUnsafe(keys, { input: Option.some(name === "enter" ? "\r" : name), key })
  }
  return { newTerminal, press, readers }
}

/** Waits in real time, as the turns do. */
const untilWritten = (emulator: Emulator, text: string) =>
  Effect.promise(() => expect.poll(() => emulator.writes.join(""), { interval: 10, timeout: 20_000 }).toContain(text))

/** Bars, and a Terminal inside them. */
const withKeyboard = Effect.fnUntraced(function* (options?: Bars.Options) {
  const emulator = new Emulator(40)
  const { newTerminal, press } = makeKeyboard(emulator)
  const terminal = newTerminal()
  const bars = yield* openBars(emulator, options)
  return {
    emulator,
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
    const { emulator, start, type } = yield* withKeyboard()
    const listen = Effect.gen(function* () {
      const terminal = yield* Terminal.Terminal
      yield* terminal.readInput
      if (text) yield* terminal.display(text)
      return yield* Effect.never
    })
    const asking = yield* start(Effect.race(Effect.scoped(listen), Effect.delay(name, 100)))
    yield* type()
    yield* untilWritten(emulator, "Name")
    yield* type("A", "enter")
    expect(yield* Fiber.join(asking)).toBe("A")
  })
)

type Asking<A> = Effect.Effect<A, Terminal.QuitError, Prompt.Environment>

const both = <E, R>(first: Effect.Effect<string, E, R>, second: Effect.Effect<string, E, R>) =>
  Effect.all([first, Effect.delay(second, 100)], { concurrency: 2 })

const inTask = Task.trackEffect("ask")

it.effect.each(["outside any task", "before a task", "with a Terminal each", "under two outputs"] as const)(
  "two take turns %s",
  (arrangement) =>
    Effect.gen(function* () {
      const emulator = new Emulator(40)
      const { newTerminal, press, readers } = makeKeyboard(emulator)
      const services = () => Layer.merge(NodeServices.layer, Layer.sync(Terminal.Terminal, newTerminal))
      const bars = () => Bars.layer({ output: new Emulator(), mode: "plain" })
      const beside = <A>(work: Asking<A>) => Effect.provide(work, [bars(), services()])
      const inside = <A>(work: Asking<A>) => inTask(Effect.provide(work, services()))
      const asking = yield* Effect.forkChild(
        {
          "outside any task": beside(both(password, name)),
          "before a task": beside(both(password, inTask(name))),
          "with a Terminal each": Effect.provide(both(inside(password), inside(name)), bars()),
          "under two outputs": both(beside(inTask(password)), beside(inTask(name)))
        }[arrangement]
      )
      yield* TestClock.adjust(300)
      expect(readers.size).toBe(1)
      for (const key of ["§", "enter"]) press(key)
      yield* untilWritten(emulator, "Name")
      for (const key of ["A", "enter"]) press(key)
      expect(yield* Fiber.join(asking)).toEqual(["§", "A"])
      expect(emulator.writes.join("")).not.toContain("§")
    })
)

/** A prompt whose frames end their line, and whose answer is the first key. */
const anyKey = (frame: string) =>
  Prompt.Custom(undefined, {
    render: () => Effect.succeed(frame),
    process: ({ key }) => Effect.succeed({ _tag: "Submit" as const, value: key.name }),
    clear: () => Effect.succeed("")
  })

it.effect("a prompt whose frame ends its line waits for its turn", () =>
  Effect.gen(function* () {
    const { start, type } = yield* withKeyboard()
    const asking = yield* start(both(password, anyKey("Key?\n")))
    yield* type()
    yield* type("§", "enter")
    yield* type("A")
    expect(yield* Fiber.join(asking)).toEqual(["§", "A"])
  })
)

it.effect("and keeps it, if it hides the cursor", () =>
  Effect.gen(function* () {
    const { start, type } = yield* withKeyboard()
    const asking = yield* start(both(anyKey("\x1b[?25lKey?\n"), password))
    yield* type()
    yield* type("A")
    yield* type("§", "enter")
    expect(yield* Fiber.join(asking)).toEqual(["A", "§"])
  })
)

it.effect("the program's Terminal is its own again when the layer has closed", () =>
  Effect.gen(function* () {
    const terminal = makeKeyboard(new Emulator()).newTerminal()
    const before = { ...terminal }
    const find = Effect.gen(function* () {
      return yield* Terminal.Terminal
    }).pipe(Effect.provideService(Terminal.Terminal, terminal))
    yield* Effect.provide(find, Bars.layer({ output: new Emulator() }))
    expect(yield* find).toBe(terminal)
    expect(terminal).toEqual(before)
  })
)
