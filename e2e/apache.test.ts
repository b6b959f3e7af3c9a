// Downloads from a real Apache. Its access log tells what was asked for.
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { Stream } from "effect"
import { Http } from "sipper-platform"
import { beforeAll, beforeEach, expect, it } from "vitest"
import { onEachClient, tempFolder } from "../packages/sipper-platform/test/http/clients.ts"
import { fillPart } from "../packages/sipper-platform/test/http/parts.ts"
import { sample, sha256 } from "../packages/sipper-platform/test/http/server.ts"
import { startApache } from "./servers.ts"

const file = sample(20_000_000)
const small = sample(100_000, "small")
const archive = gzipSync(small)

let apache: Awaited<ReturnType<typeof startApache>>
let folder: string

beforeAll(async () => {
  apache = await startApache()
  apache.publish("file", file)
  apache.publish("small", small)
  apache.publish("a.tar.gz", archive)
  return apache.stop
})

beforeEach(async () => void (folder = await tempFolder()))

const url = (location: string) => `http://127.0.0.1:${apache.port}${location}`
const hashOf = (name: string) => sha256(readFileSync(join(folder, name)))

onEachClient(({ run, succeed }, client) => {
  it.each(["/plain/small", "/always-deflate/small", "/charset/small", "/needs-agent/small"])(
    "downloads %s",
    async (location) => {
      await succeed(Http.downloadFile(url(location), join(folder, "out")))
      expect(hashOf("out")).toBe(sha256(small))
    }
  )

  it("saves an archive that mod_deflate has compressed again", async () => {
    await succeed(Http.downloadFile(url("/always-deflate/a.tar.gz"), join(folder, "a.tar.gz")))
    expect(hashOf("a.tar.gz")).toBe(sha256(archive))
  })

  it.skipIf(client === "fetch")("saves an archive that AddEncoding labels", async () => {
    const { output } = await succeed(Http.downloadFile(url("/add-encoding/a.tar.gz"), join(folder, "a.tar.gz")))
    expect([hashOf("a.tar.gz"), output.headers["content-encoding"]]).toEqual([sha256(archive), "x-gzip"])
  })

  it.each(["/plain/file", "/dated/file", "/charset/file"])("resumes %s", async (location) => {
    const download = Http.downloadFile(url(location), join(folder, "out"))
    await run(Stream.runDrain(Stream.takeUntil(download, ({ completed }) => completed > 1000)))
    // An offset that no other test asks for.
    const offset = client.length * 100 + client.charCodeAt(0)
    await fillPart(join(folder, "out"), file.subarray(0, offset))
    await succeed(download)
    expect(hashOf("out")).toBe(sha256(file))
    await expect.poll(() => apache.log().join("\n")).toContain(`206 ${location} range=bytes=${offset}- `)
  })

  it.each(["/plain/news", "/dated/news"])("revalidates %s, through a change and a rollback", async (location) => {
    const download = Http.downloadFile(url(location), join(folder, "out"), { ifExists: "revalidate" })
    for (const modified of [1_700_000_000, 1_700_000_100, 1_600_000_000]) {
      const bytes = sample(1000, String(modified))
      apache.publish("news", bytes, modified)
      expect((await succeed(download)).output.cached).toBeUndefined()
      expect((await succeed(download)).output).toMatchObject({ status: 304, cached: true })
      expect(hashOf("out")).toBe(sha256(bytes))
    }
  })
})
