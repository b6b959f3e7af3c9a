import { createHash, randomBytes } from "node:crypto"
import { once } from "node:events"
import { readdir, readFile } from "node:fs/promises"
import type { IncomingMessage, ServerResponse } from "node:http"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { expect, it } from "vitest"
import { startServer, tempFolder } from "./fixtures.ts"
import { runExample, startExample } from "./run.ts"

const text = randomBytes(500_000).toString("hex")
const archive = gzipSync(text)

/** Starts the example against a server whose answers the test writes. */
const start = async () => {
  const [{ origin, server }, folder] = await Promise.all([startServer(() => {}), tempFolder()])
  const example = startExample("unpack/main.ts", [`${origin}/a.gz`, join(folder, "a")])
  const nextRequest = () => once(server, "request") as Promise<[IncomingMessage, ServerResponse]>
  const printed = (words: string) => expect.poll(() => example.seen.stdout, { timeout: 30_000 }).toContain(words)
  return { ...example, folder, nextRequest, printed }
}

it("unpacks across a cut, and waits while it is paused", async () => {
  const { child, done, folder, nextRequest, printed, seen } = await start()
  const [, first] = await nextRequest()
  first.writeHead(200, { etag: '"1"', "content-length": archive.length }).write(archive.subarray(0, 102_400))
  await printed("100 KiB /")
  first.destroy()

  const [request, second] = await nextRequest()
  expect(request.headers.range).toBe("bytes=102400-")
  child.stdin.write("\n")
  await printed("paused")
  const range = `bytes 102400-${archive.length - 1}/${archive.length}`
  second.writeHead(206, { etag: '"1"', "content-range": range }).end(archive.subarray(102_400))
  await expect.poll(() => seen.stdout, { timeout: 30_000 }).toMatch(/^(?!100 )[\d.]+ KiB \//m)
  // The rest has begun to arrive, so without the pause this run would end before one that has yet to start.
  const later = await start()
  const [, whole] = await later.nextRequest()
  whole.end(archive)
  expect((await later.done).stdout).toContain("unpacked 1000000 bytes")
  expect(seen.stdout).not.toContain("unpacked")
  expect(await readdir(folder)).not.toContain("a")

  child.stdin.write("\n")
  const sha256 = createHash("sha256").update(archive).digest("hex")
  expect(await done).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`1000000 bytes from an archive with sha256:${sha256}`)
  })
  expect((await readFile(join(folder, "a"), "utf8")) === text).toBe(true)
})

it("fails, and leaves no output, on an archive that ends early", async () => {
  const { done, folder, nextRequest } = await start()
  const [, response] = await nextRequest()
  response.end(archive.subarray(0, 102_400))
  expect(await done).toMatchObject({ code: 1, stdout: expect.stringContaining("cannot unpack") })
  expect(await readdir(folder)).toEqual([])
})

it("runs on its own sample", async () => {
  const { code, stderr, stdout } = await runExample("unpack/main.ts")
  expect(stderr).toMatch(/cut the connection.*resuming/s)
  expect(stdout).toContain("unpacked 67108864 bytes")
  expect(code).toBe(0)
})
