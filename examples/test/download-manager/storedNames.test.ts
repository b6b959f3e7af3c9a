import { copyFile } from "node:fs/promises"
import { join } from "node:path"
import { expect, it } from "vitest"
import { contents, startServer, tempFolder } from "../fixtures.ts"
import { runExample } from "../run.ts"

it.for([
  ["a43d00c", "get"],
  ["c1d63cc", "report.txt"]
] as const)("the download manager keeps the names that the release %s stored", async ([commit, nameOfGet]) => {
  const proxy = await startServer(({ url = "" }, response) => response.end(new URL(url).pathname))
  const cwd = await tempFolder()
  await copyFile(new URL(`fixtures/${commit}.names.json`, import.meta.url), join(cwd, ".names.json"))

  const urls = ["/get", "/3/x", "/2/x", "/1/x"].map((path) => `http://files.test${path}`)
  const env = { http_proxy: proxy.origin, no_proxy: "other.test" }
  await runExample("download-manager/main.ts", ["--out", ".", ...urls], { cwd, env })
  expect(await contents(cwd)).toEqual({ x: "/1/x", "x-2": "/2/x", "x-3": "/3/x", [nameOfGet]: "/get" })
})
