import { describe, expect, it } from "@effect/vitest"
import { Option, Schema } from "effect"
import { Progress } from "sipper"

describe("Progress.fraction", () => {
  it.each<[string, Progress.Progress, number | undefined]>([
    ["is the share that is done", { completed: 1, total: 4 }, 0.25],
    ["is 1 for an empty job", { completed: 0, total: 0 }, 1],
    ["stops at 1", { completed: 9, total: 4 }, 1],
    ["is 0 for a negative amount", { completed: -1, total: 4 }, 0],
    ["is 0 for an amount that is not a number", { completed: NaN, total: 4 }, 0],
    ["is unknown without a total", { completed: 1 }, undefined],
    ["is unknown for an infinite total", { completed: 1, total: Infinity }, undefined]
  ])("%s", (_, progress, expected) => {
    expect(Option.getOrUndefined(Progress.fraction(progress))).toBe(expected)
  })
})

describe("Progress.format", () => {
  it.each<[string, Progress.Progress]>([
    ["12.4 MiB / 80 MiB (15%)", { completed: 13_000_000, total: 80 * 2 ** 20, unit: "bytes" }],
    ["1023 B", { completed: 1023, unit: "bytes" }],
    ["1 MiB", { completed: 2 ** 20 - 1, unit: "bytes" }],
    ["1024 PiB", { completed: 2 ** 60, unit: "bytes" }],
    ["0 B / 0 B (100%)", { completed: 0, total: 0, unit: "bytes" }],
    ["29 / 100 rows (29%)", { completed: 29, total: 100, unit: "rows" }],
    ["999999999999 / 1000000000000 (99%)", { completed: 1e12 - 1, total: 1e12 }],
    ["5 / 4 (100%)", { completed: 5, total: 4 }],
    ["0.3", { completed: 0.1 + 0.2 }],
    ["42%", { completed: 42.9, unit: "%" }],
    ["0", { completed: NaN, total: NaN }]
  ])("writes %s", (expected, progress) => {
    expect(Progress.format(progress)).toBe(expected)
  })
})

describe("the Schema of Progress", () => {
  const json = Schema.fromJsonString(Progress.Progress)

  it("carries every field through JSON", () => {
    const progress = { completed: 1, total: 2, unit: "rows", message: "reading", rate: 0.5, etaMillis: 2000 }
    expect(Schema.decodeSync(json)(Schema.encodeSync(json)(progress))).toEqual(progress)
  })

  it("accepts undefined for an optional field", () => {
    expect(Schema.is(Progress.Progress)({ completed: 0, total: undefined })).toBe(true)
  })

  it.each([{}, { completed: -1 }, { completed: NaN }, { completed: 1, total: Infinity }, { completed: "1" }])(
    "refuses %o",
    (value) => {
      expect(Schema.is(Progress.Progress)(value)).toBe(false)
    }
  )
})
