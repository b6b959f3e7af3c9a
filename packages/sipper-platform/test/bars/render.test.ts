import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import type * as Bars from "sipper-platform/Bars"
import { at, Emulator, openBars } from "./emulator.ts"

const work = Task.trackEffect(at("b\x07", { completed: 1, total: 2 }, Effect.void), "a")

const finalScreen = (emulator: Emulator, options: Bars.Options) =>
  Effect.flatMap(openBars(emulator, options), (bars) => Effect.andThen(bars.run(work), bars.close))

describe("the render option", () => {
  it.effect("replaces each line, in both modes", () =>
    Effect.gen(function* () {
      const render = ({ depth, task, width }: Bars.Line) => JSON.stringify([task.label, depth, String(width)])
      expect(yield* finalScreen(new Emulator(), { render })).toEqual(['["a",0,"79"]', '["b",1,"79"]'])
      expect(yield* finalScreen(new Emulator(), { render, mode: "plain" })).toEqual([
        '["b",1,"Infinity"]',
        '["a",0,"Infinity"]'
      ])
    })
  )

  it.effect("keeps its result to one row, and its colours to that row", () =>
    Effect.gen(function* () {
      const emulator = new Emulator(12)
      const render = ({ depth, text }: Bars.Line) => (depth === 0 ? "\x1b[35mone\ntwo\x1b[2J three four" : text.trim())
      expect((yield* finalScreen(emulator, { render, color: true })).at(0)).toBe("one two th…")
      const colorAt = (y: number, x: number) => emulator.terminal.buffer.active.getLine(y)?.getCell(x)?.getFgColor()
      expect([colorAt(0, 0), colorAt(1, 0), colorAt(1, 2)]).toEqual([5, 2, -1])
    })
  )

  it.effect("loses its colours when colour is off", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      yield* finalScreen(emulator, { render: () => "\x1b[35mx", mode: "plain" })
      expect(emulator.writes.join("")).toBe("x\nx\n")
    })
  )

  it.effect("says so on the line when it throws, and the work goes on", () =>
    Effect.gen(function* () {
      const render = (): string => {
        throw new Error("oops")
      }
      expect(yield* finalScreen(new Emulator(), { render })).toEqual([
        "a: render failed: oops",
        "b: render failed: oops"
      ])
    })
  )
})
