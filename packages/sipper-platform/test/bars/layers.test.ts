// Several live layers on one terminal.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import * as Bars from "sipper-platform/Bars"
import { Emulator, openBars, withoutSpinners } from "./emulator.ts"

const task = (label: string, millis = Infinity) => Task.trackEffect(Effect.sleep(millis), label)

const twoLayers = (emulator: Emulator) => Effect.all([openBars(emulator), openBars(emulator)])

it.effect("both move, in no more frames than one, and one that closes leaves its last state above", () =>
  Effect.gen(function* () {
    const emulator = new Emulator()
    const [first, second] = yield* twoLayers(emulator)
    yield* Effect.all([first.start(task("a", 700)), second.start(task("b"))])
    expect(withoutSpinners(yield* first.after(500))).toEqual(["* a   0.5s", "* b   0.5s"])
    expect(emulator.writes).toHaveLength(5)
    expect(withoutSpinners(yield* first.after(500))).toEqual(["✓ a   0.7s", "* b   1.0s"])
    yield* first.close
    expect(withoutSpinners(yield* second.after(500))).toEqual(["✓ a   0.7s", "* b   1.5s"])
    expect(yield* second.close).toEqual(["✓ a   0.7s", "■ b   1.5s"])
  })
)

it.effect("share the rows of a short terminal, by what they need", () =>
  Effect.gen(function* () {
    const [first, second] = yield* twoLayers(new Emulator(80, 6))
    yield* Effect.all([first.start(..."abcdefgh".split("").map((label) => task(label))), second.start(task("z"))])
    expect(withoutSpinners(yield* first.after(500))).toEqual([
      ...["a", "b", "c"].map((label) => `* ${label}   0.5s`),
      "… 5 more (5 running)",
      "* z   0.5s"
    ])
  })
)

it.effect("all make way for a suspension under one of them", () =>
  Effect.gen(function* () {
    const [first, second] = yield* twoLayers(new Emulator())
    yield* Effect.all([first.start(task("a")), second.start(Effect.delay(Bars.suspend(Effect.sleep(500)), 200))])
    expect(yield* first.after(500)).toEqual([])
    expect(withoutSpinners(yield* first.after(500))).toEqual(["* a   1.0s"])
  })
)
