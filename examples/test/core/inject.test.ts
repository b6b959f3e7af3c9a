import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { type Progress, Sender } from "sipper"
import { Emulator, openBars } from "../../../packages/sipper-platform/test/bars/emulator.ts"
import { importCsv, Rows } from "../../inject/importCsv.ts"
import { importPrices } from "../../inject/program.ts"
import { runExample, withoutTimes } from "../run.ts"

describe("the import example", () => {
  it.effect("reports each row to the sender that the test provides", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<Progress.Progress>()
      const rows = yield* Effect.provide(importCsv("a,1\nb,two\nc,3"), Rows.layer(sender))
      expect(rows.map(({ name }) => name)).toEqual(["a", "c"])
      expect(events).toEqual([1, 2, 3].map((completed) => ({ completed, total: 3 })))
    })
  )

  it.effect("draws its counters beside its bar, and leaves them there", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator())
      yield* bars.start(importPrices)
      const screens = yield* Effect.forEach([555, 600], bars.after)
      expect(screens.flat().join("\n")).toMatchInlineSnapshot(`
        "› import 4,994 ok, 6 invalid  ━━━━━━──────  5,000 / 10,000 (50%)  ETA 1s   0.5s
        ✓ import 9,988 ok, 12 invalid  ━━━━━━━━━━━━━━━━━  10,000 / 10,000 (100%)   1.0s"
      `)
    })
  )

  it("ends its log with its counters", async () => {
    const { code, stderr, stdout } = await runExample("inject/main.ts", [], { env: { FORCE_COLOR: "0" } })
    expect([code, withoutTimes(stderr).split("\n").at(-2), stdout]).toEqual([
      0,
      "[done] import: 10,000 / 10,000 (100%), 9,988 ok, 12 invalid",
      "imported 9988 rows\n"
    ])
  })
})
