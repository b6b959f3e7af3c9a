import { readFile, writeFile } from "node:fs/promises"
import { expect } from "vitest"

/** The record of a download's part, or `{}` if there is none. */
export const recordAt = async (path: string) =>
  JSON.parse((await readFile(`${path}.part.json`, "utf8").catch(() => "")) || "{}")

/** Waits until the record claims the file's first `count` bytes. */
export const recorded = (path: string, count: number) =>
  expect.poll(async () => (await recordAt(path)).ranges, { timeout: 50_000 }).toEqual([[0, count]])

/** Makes an interrupted download look as if it had got these bytes. */
export const fillPart = async (path: string, bytes: Uint8Array) => {
  await writeFile(`${path}.part`, bytes)
  await writeFile(`${path}.part.json`, JSON.stringify({ ...(await recordAt(path)), ranges: [[0, bytes.length]] }))
}
