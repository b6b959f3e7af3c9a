import { mkdtemp, rm, writeFile } from "node:fs/promises"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { record } from "../picture/record.ts"
import { toSvg } from "../picture/svg.ts"

const recordSource = async (source: string) => {
  const folder = await mkdtemp(join(tmpdir(), "sipper-picture-"))
  onTestFinished(() => rm(folder, { recursive: true }))
  await writeFile(join(folder, "program.mjs"), source)
  return record("program.mjs", folder, "run")
}

describe("the picture of a program", () => {
  it("shows what a terminal would, in colour and as text", async () => {
    const recording = await recordSource(
      String.raw`process.stderr.write("gone\r\x1b[K" + process.stderr.isTTY + " \x1b[32m<a&b>\x1b[0m")`
    )
    expect(recording.frames.at(-1)?.map((line) => line.map((span) => span.text))).toEqual([
      ["$", "run"],
      ["true", "<a&b>"]
    ])
    expect(toSvg(recording, "title")).toContain('<text x="42" textLength="42" fill="#56d364">&#60;a&#38;b&#62;</text>')
  })

  it("is not made from a run that fails", async () => {
    await expect(recordSource("console.error('broken'); process.exitCode = 3")).rejects.toThrow(/with 3:.*broken/s)
  })
})
