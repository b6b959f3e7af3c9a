import { mkdtemp, readFile, rm } from "node:fs/promises"
import { createServer, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, it, onTestFinished } from "vitest"
import { runExample } from "./run.ts"

it("downloads five files at once, and says so in plain lines on a pipe", async () => {
  // No answer comes until all five have asked.
  const waiting = new Map<string, ServerResponse>()
  const server = createServer((request, response) => {
    if (waiting.set(request.url ?? "", response).size === 5) for (const [path, each] of waiting) each.end(path)
  })
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve))
  const cwd = await mkdtemp(join(tmpdir(), "five-downloads-"))
  onTestFinished(async () => {
    server.close().closeAllConnections()
    await rm(cwd, { recursive: true })
  })
  const numbers = [1, 2, 3, 4, 5]
  const urls = numbers.map((n) => `http://127.0.0.1:${(server.address() as AddressInfo).port}/${n}`)

  const { code, stderr, stdout } = await runExample("five-downloads.ts", urls, { cwd, env: { FORCE_COLOR: "0" } })

  expect({ code, stdout }).toEqual({ code: 0, stdout: "" })
  const ends = stderr.split("\n").filter((line) => line !== "" && !line.startsWith("[running]"))
  expect(ends.toSorted()).toEqual(urls.map((url) => `[done] ${url}: 2 B / 2 B (100%)`))
  for (const n of numbers) expect(await readFile(join(cwd, `${n}.download`), "utf8")).toBe(`/${n}`)
})

it("takes under 15 lines", async () => {
  const source = await readFile(new URL("../five-downloads.ts", import.meta.url), "utf8")
  expect(source.trimEnd().split("\n").length).toBeLessThan(15)
})
