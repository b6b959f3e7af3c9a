// What writeFile and copyFile share: the destination holds the whole new file, or what it held before.
import { Deferred, Effect, Fiber, Stream } from "effect"
import { execFileSync } from "node:child_process"
import { existsSync, mkdirSync, readdirSync, readFileSync, readlinkSync, symlinkSync } from "node:fs"
import * as Sipper from "sipper/Sipper"
import { describe, expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { diskFull, errorOf, folderWith, MiB, noise, run, text, withFiles, withFileSystem } from "./fixtures.ts"

const large = noise(4 * MiB + 3)

describe.each(["writeFile", "copyFile"] as const)("%s", (method) => {
  const put = (path: string, content: string | Uint8Array = large): ReturnType<typeof Fs.copyFile> =>
    method === "writeFile" ? Fs.writeFile(path, content) : Fs.copyFile(folderWith({ content })("content"), path)

  const expectUntouched = (at: (name?: string) => string): void => {
    expect(readdirSync(at())).toEqual(["file"])
    expect(text(at("file"))).toBe("old")
  }

  it.each([0, 1, MiB, 33 * MiB + 1])("puts %i bytes in a folder that it creates", async (size) => {
    const path = folderWith()("a/b/file")
    const bytes = noise(size)
    const { output, progress } = await run(Sipper.runCollect(put(path, bytes)))
    expect(output).toEqual({ path, size })
    expect(readFileSync(path).equals(bytes)).toBe(true)
    expect(progress).toHaveLength(Math.ceil(size / MiB) + 1)
    expect(progress.at(-1)).toEqual({ completed: size, total: size, unit: "bytes" })
  })

  it("flushes, then renames, and only then says 100 percent", async () => {
    const at = folderWith({ file: "old" })
    const steps: Array<string> = []
    const note = (step: string) => Effect.sync(() => steps.push(step))
    await run(
      Sipper.runForEach(put(at("file"), "newer"), (event) => note(`${event.completed}`)).pipe(
        withFiles((file) => ({ sync: Effect.tap(file.sync, () => note(`flushed beside ${text(at("file"))}`)) })),
        withFileSystem((fs) => ({ rename: (from, to) => Effect.tap(fs.rename(from, to), () => note("renamed")) }))
      )
    )
    expect(steps.filter((step) => step !== "0")).toEqual(["flushed beside old", "renamed", "5"])
  })

  it.each([1, 2, 3])("leaves the old file alone when the consumer leaves after %i events", async (events) => {
    const at = folderWith({ file: "old" })
    await run(Stream.runDrain(Stream.take(put(at("file")), events)))
    expectUntouched(at)
  })

  it("waits for a write in flight before it cleans up", async () => {
    const at = folderWith({ file: "old" })
    const writing = Deferred.makeUnsafe<void>()
    let landed = false
    const slowDisk = withFiles((file) => ({
      writeAll: (bytes) =>
        Effect.gen(function* () {
          yield* Deferred.succeed(writing, undefined)
          yield* Effect.sleep(20)
          yield* file.writeAll(bytes)
          landed = true
        })
    }))
    await run(
      Effect.gen(function* () {
        const fiber = yield* Effect.forkChild(slowDisk(put(at("file"))))
        yield* Deferred.await(writing)
        yield* Fiber.interrupt(fiber)
      })
    )
    expect(landed).toBe(true)
    expectUntouched(at)
  })

  it.each([
    ["a write", withFiles(() => ({ writeAll: () => diskFull }))],
    ["the flush", withFiles(() => ({ sync: diskFull }))],
    ["the rename", withFileSystem(() => ({ rename: () => diskFull }))]
  ])("names the path and the cause when %s finds the disk full", async (_, fault) => {
    const at = folderWith({ file: "old" })
    const error = await errorOf(fault(put(at("file"))))
    expect(error.message).toBe(`Unknown: Fs.${method} (${at("file")}): ENOSPC: no space left on device, write`)
    expectUntouched(at)
  })

  it("fails when only a background flush has failed", async () => {
    const at = folderWith({ file: "old" })
    let flushes = 0
    const fault = withFiles(() => ({ sync: Effect.suspend(() => (flushes++ === 0 ? diskFull : Effect.void)) }))
    expect((await errorOf(fault(put(at("file"), new Uint8Array(33 * MiB))))).message).toContain("ENOSPC")
    expectUntouched(at)
  })

  it("never mixes two writers to one path", async () => {
    const at = folderWith()
    const contents = [Buffer.alloc(3 * MiB, 1), Buffer.alloc(3 * MiB, 2)]
    await run(
      Effect.all(
        contents.map((content) => put(at("file"), content)),
        { concurrency: 2 }
      )
    )
    expect(contents.some((content) => content.equals(readFileSync(at("file"))))).toBe(true)
    expect(readdirSync(at())).toEqual(["file"])
  })

  it("accepts the longest name that the system does", async () => {
    const path = folderWith()("n".repeat(255))
    await run(put(path, "new"))
    expect(text(path)).toBe("new")
  })

  it.each(["file", "missing"])("writes through links to %s, and keeps them", async (target) => {
    const at = folderWith({ "deep/file": "old" })
    mkdirSync(at("deep/er"))
    symlinkSync("deep/er", at("shortcut"))
    symlinkSync(`../${target}`, at("deep/er/link"))
    await run(put(at("shortcut/link"), "new"))
    expect(text(at(`deep/${target}`))).toBe("new")
    expect(readlinkSync(at("deep/er/link"))).toBe(`../${target}`)
  })

  it("refuses a folder, a named pipe and a loop of links", async () => {
    const at = folderWith()
    execFileSync("mkfifo", [at("pipe")])
    symlinkSync("loop", at("loop"))
    expect((await errorOf(put(at(), ""))).message).toContain("found a folder")
    expect((await errorOf(put(at("pipe"), ""))).message).toContain("found a named pipe")
    expect((await errorOf(put(at("loop"), ""))).message).toContain("too many levels of symbolic links")
  })

  it.each(["new/", "new/.", "new/..", "new/a\0b"])("refuses the name %j", async (name) => {
    const at = folderWith()
    expect((await errorOf(put(at(name), ""))).reason._tag).toBe("BadArgument")
    expect(existsSync(at("new"))).toBe(false)
  })
})
