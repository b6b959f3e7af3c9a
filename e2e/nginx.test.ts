// Downloads and resumes against a real nginx. Its access log tells what was asked for and what was sent.
import { NodeHttpClient, NodeServices } from "@effect/platform-node"
import { Effect, Schedule, Stream } from "effect"
import { FetchHttpClient, type HttpClient } from "effect/http"
import { spawn } from "node:child_process"
import { createHash } from "node:crypto"
import { once } from "node:events"
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { type Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"
import { beforeEach, describe, expect, it, onTestFinished, vi } from "vitest"
import { recordAt } from "../packages/sipper-platform/test/http/parts.ts"
import { type Nginx, type Served, startNginx, throttledAfter } from "./nginx/server.ts"

const noise = (seed: string, size: number): Buffer =>
  createHash("shake128", { outputLength: size }).update(seed).digest()
const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex")

const file = noise("first", 3_000_001)
const checksum = `sha256:${sha256(file)}`
// Enough tries to outlast a restart of nginx.
const retry = Schedule.max([Schedule.spaced(50), Schedule.recurs(400)])

const clients = [
  { name: "fetch", layer: FetchHttpClient.layer },
  { name: "node:http", layer: NodeHttpClient.layerNodeHttp },
  // Its undici does not load on Node 20.
  ...(Number.parseInt(process.versions.node) >= 22 ? [{ name: "undici", layer: NodeHttpClient.layerUndici }] : [])
]

let nginx: Nginx
let path: string

beforeEach(async () => {
  nginx = await startNginx()
  nginx.publish("file", file)
  path = join(nginx.downloads, "file")
})

const expectSaved = (bytes: Uint8Array): void => {
  expect(sha256(readFileSync(path))).toBe(sha256(bytes))
  expect(readdirSync(nginx.downloads)).toEqual(["file"])
}

/** nginx logs a request just after its last byte, which can be after the download has ended. */
const expectServed = (served: Partial<Served>): Promise<void> =>
  vi.waitFor(() => expect(nginx.log()).toContainEqual(expect.objectContaining(served)), 10_000)

const expectResumedFrom = (offset: number): Promise<void> =>
  expectServed({ status: 206, range: `bytes=${offset}-`, bytes: file.length - offset })

/** The log holds one partial answer, which repeats none of the first `held` bytes. */
const expectOneResume = (held: number): Promise<void> =>
  vi.waitFor(() => {
    const resumes = nginx.log().filter(({ status }) => status === 206)
    expect(resumes).toHaveLength(1)
    expect(resumes[0]?.ifRange).not.toBe("")
    expect(resumes[0]?.bytes).toBeLessThanOrEqual(file.length - held)
  }, 10_000)

const midpoint = throttledAfter / 2

/** Holds the first response up part way, and calls `disturb` once `midpoint` bytes have come. */
const disturbed = <A, E, R>(
  download: Sipper.Sipper<A, Progress.Progress, E, R>,
  disturb: () => Promise<void>
): Sipper.Sipper<A, Progress.Progress, E, R> => {
  nginx.throttle(true)
  let done = false
  return Sipper.tapProgress(download, ({ completed }) =>
    Effect.promise(async () => {
      if (done || completed < midpoint) return
      done = true
      nginx.throttle(false)
      await disturb()
    })
  )
}

const replaceAndCrash = (bytes: Uint8Array, modified?: number) => (): Promise<void> => {
  nginx.publish("file", bytes, modified)
  return nginx.crash()
}

describe.each(clients)("on $name", ({ layer }) => {
  const run = <A, E>(effect: Effect.Effect<A, E, HttpClient.HttpClient | NodeServices.NodeServices>): Promise<A> =>
    Effect.runPromise(Effect.provide(effect, [layer, NodeServices.layer]))

  const download = (location: string, options?: Http.Options) =>
    Http.downloadFile(nginx.url(location), path, { retry, ...options })

  it.each(["/plain/file", "/filtered/file", "/gzip/file"])(
    "downloads %s in one request, without a coding",
    async (location) => {
      const { output, progress } = await run(Sipper.runCollect(download(location, { checksum })))
      expectSaved(file)
      expect(output).toMatchObject({ path, size: file.length, status: 200 })
      expect(progress.at(-1)).toMatchObject({ completed: file.length, total: file.length })
      await expectServed({ status: 200, range: "", coding: "" })
      expect(nginx.log()).toHaveLength(1)
    }
  )

  it("downloads an empty file", async () => {
    nginx.publish("file", new Uint8Array())
    const { progress } = await run(Sipper.runCollect(download("/plain/file")))
    expectSaved(new Uint8Array())
    expect(progress.at(-1)).toMatchObject({ completed: 0, total: 0 })
  })

  it("undoes a coding that it did not ask for, and leaves a .gz file as it is", async () => {
    const packed = gzipSync(file)
    nginx.publish("file.gz", packed)
    await run(download("/gzip-always/file"))
    expectSaved(file)
    await expectServed({ coding: "gzip" })
    await run(download("/plain/file.gz"))
    expectSaved(packed)
  })

  it.each(["/plain/file", "/dated/file", "/moved"])("resumes %s after a crash of the server", async (location) => {
    const { progress } = await run(Sipper.runCollect(disturbed(download(location, { checksum }), nginx.crash)))
    expectSaved(file)
    await expectOneResume(midpoint)
    const amounts = progress.map(({ completed }) => completed)
    expect(amounts).toEqual(amounts.toSorted((a, b) => a - b))
    expect(new Set(progress.map(({ total }) => total))).toEqual(new Set([file.length]))
  })

  it("resumes after a stall", async () => {
    // A throttled nginx sends one byte a second.
    await run(disturbed(download("/plain/file", { idleTimeout: 700 }), async () => {}))
    expectSaved(file)
    await expectServed({ status: 206 })
  })

  it.each(["/no-ranges/file", "/filtered/file", "/gzip-always/file"])(
    "starts %s over after a crash",
    async (location) => {
      nginx.publish("file.gz", gzipSync(file))
      await run(disturbed(download(location), nginx.crash))
      expectSaved(file)
      await expectServed({ status: 200 })
      expect(nginx.log().map(({ status }) => status)).not.toContain(206)
    }
  )

  it.each([
    ["/plain/file", file.length],
    ["/plain/file", 1000],
    ["/dated/file", file.length]
  ])("gets the new %s when one of %i bytes replaces it", async (location, size) => {
    const next = noise("second", size)
    await run(disturbed(download(location), replaceAndCrash(next, 1_700_000_100)))
    expectSaved(next)
  })

  it("relies on the checksum when a file changes but keeps its size and time, and so its ETag", async () => {
    writeFileSync(path, "old")
    const changing = disturbed(download("/plain/file", { checksum }), replaceAndCrash(noise("second", file.length)))
    expect((await run(Effect.flip(changing))).reason._tag).toBe("Checksum")
    expectSaved(Buffer.from("old"))
  })

  it("hands each byte to downloadWith once across a crash", async () => {
    const collecting = Http.downloadWith(nginx.url("/plain/file"), Stream.runCollect, { retry })
    expect(sha256(Buffer.concat(await run(disturbed(collecting, nginx.crash))))).toBe(sha256(file))
    await expectOneResume(midpoint)
  })

  it("fails downloadWith when the file changes", async () => {
    const draining = Http.downloadWith(nginx.url("/plain/file"), Stream.runDrain, { retry })
    const changing = disturbed(draining, replaceAndCrash(noise("second", file.length), 1_700_000_100))
    expect((await run(Effect.flip(changing))).reason._tag).toBe("Changed")
  })

  it("resumes the part that a killed process left", async () => {
    writeFileSync(path, "old")
    nginx.throttle(true)
    const program = join(import.meta.dirname, "nginx/download.ts")
    const child = spawn(
      process.execPath,
      ["--conditions=sipper-source", "--import=tsx", program, nginx.url("/plain/file"), path],
      {
        cwd: import.meta.dirname,
        stdio: "inherit"
      }
    )
    onTestFinished(() => void child.kill("SIGKILL"))
    const flushed = async (): Promise<number> => (await recordAt(path)).ranges?.[0][1] ?? 0
    await vi.waitFor(async () => expect(await flushed()).toBeGreaterThan(midpoint), 60_000)
    child.kill("SIGKILL")
    await once(child, "exit")
    expect(readFileSync(path, "utf8")).toBe("old")

    const held = await flushed()
    nginx.throttle(false)
    await run(download("/plain/file", { checksum }))
    expectSaved(file)
    await expectResumedFrom(held)
  })

  it("resumes an interrupted download behind a password, and keeps the password off the disk", async () => {
    const guarded = Http.downloadFile(nginx.url("/private/file").replace("//", "//reader:open-sesame@"), path)
    nginx.throttle(true)
    await run(Stream.runDrain(Stream.takeUntil(guarded, ({ completed }) => completed >= midpoint)))
    expect(readFileSync(`${path}.part.json`, "utf8")).not.toMatch(/open-sesame|cmVhZGVy/)

    const held = statSync(`${path}.part`).size
    nginx.throttle(false)
    await run(guarded)
    expectSaved(file)
    await expectResumedFrom(held)
  })

  it.each([
    ["/plain/missing", 404],
    ["/private/file", 401]
  ])("fails at once on %s with status %i, and keeps the old file", async (location, status) => {
    writeFileSync(path, "old")
    expect((await run(Effect.flip(download(location)))).reason).toEqual({ _tag: "Status", status })
    expectSaved(Buffer.from("old"))
    await expectServed({ status })
    expect(nginx.log()).toHaveLength(1)
  })
})
