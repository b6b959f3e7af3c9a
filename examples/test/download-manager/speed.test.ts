import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { Option } from "effect"
import { expect, it } from "vitest"
import { gated } from "../../../packages/sipper-platform/test/http/rangeServer.ts"
import { file, sample, serve, sha256 } from "../../../packages/sipper-platform/test/http/server.ts"
import { parseRate } from "../../download-manager/rate.ts"
import { tempFolder } from "../fixtures.ts"
import { runExample } from "../run.ts"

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
