import { readFile } from "node:fs/promises"
import type { ServerResponse } from "node:http"
import { join } from "node:path"
import { expect, it } from "vitest"
import { startServer, tempFolder } from "./fixtures.ts"
import { runExample } from "./run.ts"

it("downloads five files at once, and says so in plain lines on a pipe", async () => {
  // No answer comes until all five have asked.
  const waiting = new Map<string, ServerResponse>()
  const { origin } = await startServer((request, response) => {
    if (waiting.set(request.url ?? "", response).size === 5) for (const [path, each] of waiting) each.end(path)
  })
  const cwd = await tempFolder()
  const numbers = [1, 2, 3, 4, 5]
  const urls = numbers.map((n) => `${origin}/${n}`)

  const { code, stderr, stdout } = await runExample("five-downloads.ts", urls, { cwd, env: { FORCE_COLOR: "0" } })

  expect({ code, stdout }).toEqual({ code: 0, stdout: "" })
  const ends = stderr.split("\n").filter((line) => line !== "" && !line.startsWith("[running]"))
  expect(ends.filter((line) => !line.includes("| took")).toSorted()).toEqual(
    numbers.map((n) => `[done] file ${n}: 2 B / 2 B (100%)`)
  )
  for (const n of numbers) expect(await readFile(join(cwd, `${n}.download`), "utf8")).toBe(`/${n}`)
})

it("takes under 15 lines", async () => {
  const source = await readFile(new URL("../five-downloads.ts", import.meta.url), "utf8")
  expect(source.trimEnd().split("\n").length).toBeLessThan(15)
})
