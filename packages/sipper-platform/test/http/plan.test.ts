import { describe, expect, it } from "vitest"
import { gapsIn, type Ranges, sizeOfRanges, withRange } from "../../src/internal/http/download/ranges.ts"
import { type Cursor, planNext } from "../../src/internal/http/download/split/plan.ts"
import { MiB } from "./rangeServer.ts"
import { sample } from "./server.ts"

it("ranges agree with a list of flags", () => {
  const noise = [...sample(3000)].map((byte) => byte % 40)
  for (let round = 0; round < 100; round++) {
    const flags = Array.from({ length: 40 }, () => false)
    let ranges: Ranges = []
    for (let step = 0; step < 10; step++) {
      const [start = 0, length = 0, from = 0] = noise.splice(0, 3)
      const end = Math.min(40, start + (length % 7))
      ranges = withRange(ranges, [start, end])
      const text = flags.fill(true, start, end).map(Number).join("")
      const runsOf = (digit: RegExp, offset: number) =>
        [...text.slice(offset).matchAll(digit)].map(({ 0: run, index }) => [
          offset + index,
          offset + index + run.length
        ])
      expect([ranges, gapsIn(ranges, [from, 40])]).toEqual([runsOf(/1+/g, 0), runsOf(/0+/g, from)])
      expect(sizeOfRanges(ranges)).toBe(flags.filter(Boolean).length)
    }
  }
})

describe("a free connection", () => {
  /** All of 100 MiB is there, but for what the cursors have ahead. The new connection gets 10,000 bytes a millisecond. */
  const plan = (cursors: Array<Cursor>, latency = 0, mayReplace = true) => {
    const ahead = cursors.reduce<Ranges>((all, { end, position }) => withRange(all, [position, end]), [])
    const written = gapsIn(ahead, [0, 100 * MiB])
    return planNext({ written, total: 100 * MiB, cursors, free: 1, rate: 10_000, latency, mayReplace, inOrder: false })
  }

  it("halves the range of one that is as fast", () => {
    expect(plan([{ position: 0, end: 20 * MiB, rate: 10_000 }])).toEqual({ range: [10 * MiB, 20 * MiB] })
  })

  it("takes most of the range that would end last, though another is larger", () => {
    const slow = { position: 0, end: 11 * MiB, rate: 1000 }
    expect(plan([slow, { position: 50 * MiB, end: 80 * MiB, rate: 10_000 }])).toEqual({ range: [MiB, 11 * MiB] })
  })

  it("replaces one that has stalled, however little is left", () => {
    const stalled = { position: 5, end: 6, rate: 0 }
    expect(plan([stalled])).toEqual({ range: [5, 6], replaces: stalled })
  })

  it("closes no connection for a server that has yet to serve a range", () => {
    expect(plan([{ position: 0, end: MiB, rate: 0 }], 0, false)).toEqual({ range: [65_536, MiB] })
  })

  it("stays free if the rest is small, or would arrive before its answer", () => {
    expect(plan([{ position: 0, end: MiB, rate: 10_000 }])).toBeUndefined()
    expect(plan([{ position: 0, end: 20 * MiB, rate: 10_000 }], 1500)).toBeUndefined()
  })
})
