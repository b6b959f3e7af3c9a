import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { Option } from "effect"
import { expect, it } from "vitest"
import { gated } from "../../../packages/sipper-platform/test/http/rangeServer.ts"
import { file, sample, serve, sha256 } from "../../../packages/sipper-platform/test/http/server.ts"
import { parseRate } from "../../download-manager/rate.ts"
import { startServer, tempFolder } from "../fixtures.ts"
import { runExample, startExample } from "../run.ts"

const main = "download-manager/main.ts"

it.each([
  [[], 4],
  [["--connections", "2"], 2]
])("with %j, the demo has %i connections open for a large file", async (flags, count) => {
  const bytes = sample(8 * 2 ** 20)
  const server = await serve(gated(count, bytes, { headers: { "accept-ranges": "bytes" } }))
  const out = await tempFolder()
  expect((await runExample(main, [server.url, "--out", out, ...flags])).code).toBe(0)
  expect(sha256(await readFile(join(out, "file")))).toBe(sha256(bytes))
})

it.each([
  [["--concurrency", "5", "--total-connections", "2"], 5, 2],
  [["--concurrency", "18"], 18, 18]
])("with %j, %i files share %i sockets, and those without one say so", async (flags, files, limit) => {
  let release = () => {}
  const released = new Promise<void>((resolve) => (release = resolve))
  const { origin, requests, server } = await startServer(
    ({ url }, response) => void released.then(() => response.end(url))
  )
  let sockets = 0
  server.on("connection", () => sockets++)
  const urls = Array.from({ length: files }, (_, index) => `${origin}/${index}`)

  const { done, seen } = startExample(main, [...urls, "--out", await tempFolder(), "--json", ...flags])
  const state = () => ({ asked: requests.length, waiting: seen.stdout.split("waiting for a connection").length - 1 })
  await expect.poll(state, { timeout: 50_000 }).toEqual({ asked: limit, waiting: files - limit })
  release()

  expect({ code: (await done).code, sockets }).toEqual({ code: 0, sockets: limit })
})

it("with --limit-rate, the demo takes a file in small steps", async () => {
  const server = await serve(file(sample(10_000)))
  const { stdout } = await runExample(main, [server.url, "--out", await tempFolder(), "--json", "--limit-rate", "10k"])
  expect(new Set(stdout.match(/"completed":\d+/g)).size).toBeGreaterThan(3)
})

it.each<[string, number | undefined]>([
  ["500000", 500_000],
  ["500k", 512_000],
  ["2M", 2 * 2 ** 20],
  ["1.3g", Math.round(1.3 * 2 ** 30)],
  [" 2 MiB ", 2 * 2 ** 20],
  ["1.5MB/s", 1_500_000],
  ["10KB", 10_000],
  ...["", "0", "-1", "0.1", "1,5M", "2 Mb", "fast", "1e3", "9".repeat(30)].map((text): [string, undefined] => [
    text,
    undefined
  ])
])("the rate %j is %s bytes a second", (text, rate) => {
  expect(Option.getOrUndefined(parseRate(text))).toBe(rate)
})
