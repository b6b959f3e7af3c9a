import { describe, expect, it } from "vitest"
import { linesOf } from "./fixtures.ts"

describe("the lines of an output", () => {
  it("are the same wherever the chunks are cut", async () => {
    const bytes = Buffer.from("\r10%\r20%\r\n\r\né\r\r\n\nend")
    for (let cut = 0; cut <= bytes.length; cut++) {
      expect(await linesOf(bytes.subarray(0, cut), bytes.subarray(cut))).toEqual(["10%", "20%", "", "é", "", "end"])
    }
  })

  it("come in bounded pieces when one has no end", async () => {
    const lines = await linesOf("a", ...Array<string>(10).fill("😀".repeat(10_000)))
    expect(Math.max(...lines.map(({ length }) => length))).toBeLessThanOrEqual(65_536)
    expect(lines.join("")).toBe(`a${"😀".repeat(100_000)}`)
  })
})
