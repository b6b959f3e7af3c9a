import { expect, it } from "@effect/vitest"
import type { Progress } from "sipper"
import { Figure } from "../../src/internal/mcp/figure.ts"

/** The figure and the total for each event, as a display would round them. It also checks that the figure rises. */
const shown = (...events: ReadonlyArray<Progress.Progress>) => {
  const figure = new Figure()
  const updates = events.map((event) => figure.next(event, 0))
  for (const [index, { progress, total }] of updates.entries()) {
    expect(progress).toBeGreaterThan(updates[index - 1]?.progress ?? -1)
    expect(progress).toBeLessThanOrEqual(total ?? Number.MAX_VALUE)
  }
  const round = (value: number) => Number(value.toFixed(6))
  return updates.map(({ progress, total }) => `${round(progress)}/${total === undefined ? "?" : round(total)}`)
}

const outOf = (total: number | undefined, ...amounts: ReadonlyArray<number>) =>
  amounts.map((completed) => ({ completed, total }))

it("holds its place while the work stands or falls back", () => {
  expect(shown(...outOf(9, 0, 0, 6, 6, 0, 3, 6, 7)).join(" ")).toBe("0/9 0/9 6/9 6/9 6/9 6/9 6/9 7/9")
})

it.each([1e-9, 0.5, 1, 2 ** 40, Number.MAX_SAFE_INTEGER])("rises even when %d repeats", (completed) => {
  expect(shown(...outOf(undefined, completed, completed, completed))).toHaveLength(3)
})

it("follows a total that comes, changes and goes", () => {
  const events = [...outOf(undefined, 1), ...outOf(9, 2), ...outOf(5, 3), ...outOf(undefined, 4)]
  expect(shown(...events)).toEqual(["1/?", "2/9", "3/5", "4/?"])
})

it("leaves out a total that the figure has passed, unless the work is complete", () => {
  expect(shown(...outOf(2, 3))).toEqual(["3/?"])
  expect(shown(...outOf(9, 9, 9, 0, 9))).toEqual(["9/9", "9/9", "9/?", "9/9"])
  expect(shown(...outOf(100, 50), ...outOf(2, 2))).toEqual(["50/100", "50/?"])
  expect(shown(...outOf(0, 0, 0))).toEqual(["0/0", "0/0"])
})

it.each([Number.NaN, -1, Infinity, Number.MAX_VALUE])("takes %d for no amount", (bad) => {
  expect(shown(...outOf(9, bad, 2, bad), ...outOf(bad, 3))).toEqual(["0/9", "2/9", "2/9", "3/?"])
})

it("has the event's message, or else its true amounts as text", () => {
  const figure = new Figure()
  expect(figure.next({ completed: 4096, message: "unpacking" }, 0).message).toBe("unpacking")
  expect(figure.next({ completed: 1024, total: 4096, unit: "bytes" }, 0).message).toBe("1 KiB / 4 KiB (25%)")
})
