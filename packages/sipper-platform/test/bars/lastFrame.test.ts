// What live bars print when they end, beside their last frame.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { Emulator, openBars } from "./emulator.ts"

it.effect.each([4, 12, 40])("tells of each warning once, whether or not it has a row among %i", (rows) =>
  Effect.gen(function* () {
    const bars = yield* openBars(new Emulator(80, rows))
    const texts = Array.from({ length: 15 }, (_, n) => `odd <${n}>`)
    yield* bars.run(Effect.forEach(texts, (text, n) => Task.trackEffect(Task.warn(text), `item ${n}`)))
    const told = (yield* bars.close).join("\n").match(/odd <\d+>/g) ?? []
    expect(told.toSorted()).toEqual(texts.toSorted())
  })
)
