import { spawn } from "node:child_process"
import { once } from "node:events"
import { readdir, readFile, stat, utimes } from "node:fs/promises"
import { join } from "node:path"
import { Effect } from "effect"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"
import { withFileSystem } from "../fs/fixtures.ts"
import { nodeClient, tempFolder } from "./clients.ts"
import { file, type Handler, never, sample, serve, sha256 } from "./server.ts"

const { succeed, watch } = nodeClient
const bytes = sample(100_000)
const hashAt = async (path: string) => sha256(await readFile(path))

/** Another process, once it has 40,000 bytes in the part. */
const partWay = async (url: string, path: string) => {
  const script = bundleOf(new URL("downloadInChild.ts", import.meta.url))
  const child = spawn(process.execPath, [script, url, path])
  onTestFinished(() => void child.kill("SIGKILL"))
  let output = ""
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text))
  const exited = once(child, "close").then(([code]) => ({ code, output }))
  await expect.poll(async () => (await stat(`${path}.part`)).size, { timeout: 50_000 }).toBe(40_000)
  return { child, exited }
}

/** Sends 40,000 bytes, and the rest on `release()`. */
const heldBack = () => {
  let finish = () => {}
  const handler: Handler = (request, response) => {
    file(bytes, { stopAfter: 40_000, cutWhen: never })(request, response)
    finish = () => void response.end(bytes.subarray(40_000))
  }
  return { handler, release: () => finish() }
}

it("resumes after kill -9", async () => {
  const server = await serve(heldBack().handler, file(bytes))
  const folder = await tempFolder()
  const path = join(folder, "out")
  const { child, exited } = await partWay(server.url, path)
  const { ino } = await stat(`${path}.part`)
  child.kill("SIGKILL")
  await exited
  await succeed(Http.downloadFile(server.url, path))
  expect(server.ranges()).toEqual([undefined, "bytes=40000-"])
  expect(await hashAt(path)).toBe(sha256(bytes))
  expect(await readdir(folder)).toEqual(["out"])
  // The same file, so the holder was known to be dead and no lease had to run out.
  expect((await stat(path)).ino).toBe(ino)
})

it("waits for another process that downloads to the same path", async () => {
  const { handler, release } = heldBack()
  const other = sample(70_000, "b")
  const server = await serve(handler, file(other))
  const path = join(await tempFolder(), "out")
  const { exited } = await partWay(server.url, path)
  let looks = 0
  const countingLooks = withFileSystem((fs) => ({
    readDirectory: (folder) =>
      Effect.tap(fs.readDirectory(folder), () => Effect.sync(() => folder === `${path}.part.lock` && looks++))
  }))
  const second = watch(Sipper.transform(Http.downloadFile(`${server.url}2`, path), countingLooks))
  // A download that looks at the lock again was refused it. One that got past it asks the server.
  await expect.poll(() => looks > 1 || server.requests.length > 1, { timeout: 50_000 }).toBe(true)
  expect(server.requests).toHaveLength(1)
  release()
  expect(await exited).toMatchObject({ code: 0 })
  expect(await second.result).toMatchObject({ success: { size: 70_000 } })
  expect(await hashAt(path)).toBe(sha256(other))
})

it("takes over from a frozen process, which can do no harm when it wakes", async () => {
  const { handler, release } = heldBack()
  const server = await serve(handler, file(bytes))
  const path = join(await tempFolder(), "out")
  const { child, exited } = await partWay(server.url, path)
  child.kill("SIGSTOP")
  for (const claim of await readdir(`${path}.part.lock`)) await utimes(join(`${path}.part.lock`, claim), 1, 1)
  await succeed(Http.downloadFile(server.url, path))
  expect(server.ranges()).toEqual([undefined, "bytes=40000-"])
  release()
  child.kill("SIGCONT")
  expect(await exited).toEqual({ code: 1, output: expect.stringContaining("another download took over") })
  expect(await hashAt(path)).toBe(sha256(bytes))
})

it("lets downloads to one path in one process take turns", async () => {
  const files = ["a", "b", "c", "d", "e", "f"].map((seed) => sample(400_000, seed))
  const server = await serve((request, response) =>
    file(files[Number(request.url?.slice(1))] ?? bytes)(request, response)
  )
  const folder = await tempFolder()
  const path = join(folder, "out")
  await Promise.all(
    files.map(async (_, index) => {
      await succeed(Http.downloadFile(`${server.origin}/${index}`, path))
      expect(files.map(sha256)).toContain(await hashAt(path))
    })
  )
  expect(await readdir(folder)).toEqual(["out"])
})
