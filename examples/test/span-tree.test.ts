import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { Emulator, openBars, withoutSpinners } from "../../packages/sipper-platform/test/bars/emulator.ts"
import { buildSite } from "../span-tree/program.ts"
import { runExample } from "./run.ts"

describe("the span-tree example", () => {
  it.effect("draws the calls that are running, with their times", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(Effect.provide(buildSite(), Task.layerFromSpans()))
      expect(withoutSpinners(yield* bars.after(600))).toEqual([
        "* buildSite       0.6s",
        "  * buildPage     0.6s",
        "    * render      0.2s",
        "  * buildPage     0.6s",
        "    * fetchPage   0.6s",
        "  * buildPage     0.6s",
        "    * fetchPage   0.6s"
      ])
    })
  )

  it("leaves only the call that failed in a log", async () => {
    expect(await runExample("span-tree/main.ts", [], { env: { FORCE_COLOR: "0" } })).toEqual({
      code: 0,
      stdout: "Built 3 pages\n",
      stderr: "[failed] buildSite > buildPage > fetchPage: changelog is gone\n"
    })
  })
})
