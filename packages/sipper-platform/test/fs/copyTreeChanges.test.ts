// Trees that hold more than files, folders and links, and trees that change while they are copied.
import { Deferred, Effect, Fiber, type FileSystem, PlatformError } from "effect"
import { execFileSync } from "node:child_process"
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs"
import { createServer } from "node:net"
import type { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import { describe, expect, it, onTestFinished } from "vitest"
import * as Fs from "../../src/Fs.ts"
import { afterListing, errorOf, folderWith, modeOf, refused, run, text, withFileSystem } from "./fixtures.ts"

type At = ReturnType<typeof folderWith>

const copy = (at: At) => Fs.copyTree(at("from"), at("to"))
const copyAfter = (at: At, change: () => void, events?: Array<Progress>) =>
  Sipper.run(copy(at), afterListing(change, events))
const namesIn = (path: string) => readdirSync(path, { recursive: true, encoding: "utf8" }).toSorted()
const remove = (path: string) => rmSync(path, { recursive: true })
const toLink = (path: string, target: string) => (remove(path), symlinkSync(target, path))
const toPipe = (path: string) => (remove(path), void execFileSync("mkfifo", [path]))

/** Calls `change` once, just before or after a call with this path. */
const around = (
  when: "before" | "after",
  method: "open" | "lstat" | "readDirectory" | "makeDirectory",
  path: string,
  change: () => void
) => {
  let isDone = false
  const once = Effect.sync(() => {
    if (!isDone) change()
    isDone = true
  })
  return withFileSystem((fs) => ({
    [method]: (name: string, ...rest: Array<never>) => {
      const call: Effect.Effect<unknown> = Reflect.apply(fs[method], fs, [name, ...rest])
      if (name !== path) return call
      return when === "before" ? Effect.andThen(once, call) : Effect.tap(call, () => once)
    }
  }))
}

it.skipIf(process.platform === "win32")("skips a socket and a pipe, and says so in order", async () => {
  const at = folderWith({ "from/file": "new", "from/.git/head": "" })
  execFileSync("mkfifo", [at("from/pipe")])
  const server = createServer()
  await new Promise<void>((resolve) => server.listen(at("from/.git/s"), resolve))
  onTestFinished(() => void server.close())
  expect(await run(copy(at))).toEqual({ files: 2, size: 3, skipped: [".git/s", "pipe"] })
  expect(namesIn(at("to"))).toEqual([".git", ".git/head", "file"])
})

describe("what vanishes", () => {
  it("is skipped after the listing, and progress still ends at its total", async () => {
    const at = folderWith({ "from/stays": "1", "from/file": "22", "from/sub/deep/file": "333" })
    symlinkSync("stays", at("from/link"))
    const events: Array<Progress> = []
    const output = await run(
      copyAfter(at, () => ["file", "link", "sub"].forEach((name) => remove(at(`from/${name}`))), events)
    )
    expect(output).toEqual({ files: 1, size: 1, skipped: ["file", "link", "sub", "sub/deep", "sub/deep/file"] })
    expect(events.at(-1)).toMatchObject({ completed: 6, total: 6 })
    expect(namesIn(at("to"))).toEqual(["stays"])
  })

  it.each([
    ["lstat", "gone"],
    ["readDirectory", "gone"],
    ["lstat", "\uFFFD"]
  ] as const)("is skipped just before the %s of %s in the listing", async (method, name) => {
    const at = folderWith({ "from/stays": "1", [`from/${name}/file`]: "22" })
    const vanishing = around("before", method, at(`from/${name}`), () => remove(at(`from/${name}`)))
    expect(await run(vanishing(copy(at)))).toEqual({ files: 1, size: 1, skipped: [name] })
    expect(namesIn(at("to"))).toEqual(["stays"])
  })

  it("is an error if it is the source itself", async () => {
    const at = folderWith({ "from/file": "new" })
    const late = around("before", "open", at("from/file"), () => remove(at("from")))
    expect((await errorOf(late(copy(at)))).reason).toMatchObject({ _tag: "NotFound", pathOrDescriptor: at("from") })
  })

  it("is an error at the destination", async () => {
    const at = folderWith({ "from/sub/file": "new" })
    const late = around("before", "open", at("from/sub/file"), () => remove(at("to/sub")))
    const { reason } = await errorOf(late(copy(at)))
    expect(reason).toMatchObject({ _tag: "NotFound", pathOrDescriptor: at("to/sub/file") })
  })
})

describe("a source that has become something else", () => {
  const withoutNoFollow = withFileSystem((fs: FileSystem.FileSystem) => ({
    open: (path, options) =>
      options?.noFollow
        ? Effect.fail(PlatformError.badArgument({ module: "FileSystem", method: "open" }))
        : fs.open(path, options)
  }))

  it.skipIf(process.platform === "win32")("is skipped", async () => {
    const at = folderWith({ "from/pipe": "1", "from/link": "1", "from/folder": "1", secret: "secret" })
    symlinkSync("pipe", at("from/file"))
    const change = () => {
      toPipe(at("from/pipe"))
      toLink(at("from/link"), at("secret"))
      for (const name of ["folder", "file"]) remove(at(`from/${name}`))
      mkdirSync(at("from/folder"))
      writeFileSync(at("from/file"), "")
    }
    expect((await run(copyAfter(at, change))).skipped).toEqual(["file", "folder", "link", "pipe"])
    expect(namesIn(at("to"))).toEqual([])
  })

  it.each([
    ["a/file", "out/file", true],
    ["a/file", "out/file", false],
    ["a", "out", true]
  ])("is not read when %s becomes a link to %s at the last moment (noFollow: %s)", async (name, target, noFollow) => {
    const at = folderWith({ "from/a/file": "new", "out/file": "secret" })
    const late = around("before", "open", at("from/a/file"), () => toLink(at(`from/${name}`), at(target)))
    expect((await run(late(noFollow ? copy(at) : withoutNoFollow(copy(at))))).skipped).toEqual(["a/file"])
    expect(namesIn(at("to"))).toEqual(["a"])
  })

  it("is copied where there is no noFollow, and when it was only saved anew", async () => {
    const at = folderWith({ "from/same": "1", "from/saved": "1", draft: "22" })
    const save = () => renameSync(at("draft"), at("from/saved"))
    expect(await run(withoutNoFollow(copyAfter(at, save)))).toEqual({ files: 2, size: 3 })
    expect(text(at("to/saved"))).toBe("22")
  })

  it("is not entered, however far above a file it is", async () => {
    const at = folderWith({ "from/a/b/c/d/e/file": "new", "out/b/c/d/e/file": "secret" })
    const late = around("after", "makeDirectory", at("to/a/b/c/d/e"), () => toLink(at("from/a"), at("out")))
    expect(await run(late(copy(at)))).toEqual({ files: 0, size: 0, skipped: ["a/b/c/d/e/file"] })
  })

  it("is not listed", async () => {
    const at = folderWith({ "from/a/file": "new", "out/secret": "" })
    const early = around("after", "lstat", at("from/a"), () => toLink(at("from/a"), at("out")))
    expect(await run(early(copy(at)))).toEqual({ files: 0, size: 0, skipped: ["a"] })
  })

  it("is an error if it is the root", async () => {
    const at = folderWith({ "from/file": "new", "out/file": "secret" })
    const error = await errorOf(copyAfter(at, () => toLink(at("from"), at("out"))))
    expect(error.reason).toMatchObject({ _tag: "BadResource", pathOrDescriptor: at("from") })
    expect(existsSync(at("to"))).toBe(false)
  })

  it("is not mistaken for one that cannot be read", async () => {
    const at = folderWith({ "from/file": "new" })
    const failing = withFileSystem(() => ({ open: () => refused("EIO") }))
    expect((await errorOf(failing(copy(at)))).message).toContain(`(${at("from/file")}): EIO`)
  })

  it("does not hold up an interruption while its open blocks, and is closed if it opens later", async () => {
    const at = folderWith({ "from/file": "new" })
    const [blocked, released, closed] = [
      Deferred.makeUnsafe<void>(),
      Deferred.makeUnsafe<void>(),
      Deferred.makeUnsafe<void>()
    ]
    const block = Effect.andThen(Deferred.succeed(blocked, undefined), Deferred.await(released))
    const blocking = withFileSystem((fs) => ({
      open: (path, options) =>
        Effect.acquireRelease(block, () => Deferred.succeed(closed, undefined)).pipe(
          Effect.andThen(fs.open(path, options))
        )
    }))
    await run(
      Effect.gen(function* () {
        const fiber = yield* Effect.forkChild(blocking(copy(at)))
        yield* Deferred.await(blocked)
        yield* Fiber.interrupt(fiber)
        yield* Deferred.succeed(released, undefined)
        yield* Deferred.await(closed)
      })
    )
    expect(namesIn(at("to"))).toEqual([])
  })
})

describe("a folder at the destination that has become a link", () => {
  it.each([{ "to/a/old": "" }, { "to/old": "" }])("is refused after the listing of %j", async (files) => {
    const at = folderWith({ "from/a/file": "new", "out/other": "", ...files })
    const plant = () => (rmSync(at("to/a"), { recursive: true, force: true }), symlinkSync(at("out"), at("to/a")))
    expect((await errorOf(copyAfter(at, plant))).message).toContain("to/a): expected a folder, found a symbolic link")
    expect(namesIn(at("out"))).toEqual(["other"])
  })

  it("is refused however far above a file it is", async () => {
    const at = folderWith({ "from/a/b/c/d/e/file": "new", "out/b/c/d/e/other": "" })
    const late = around("after", "lstat", at("to/a/b/c/d/e"), () => toLink(at("to/a"), at("out")))
    expect((await errorOf(late(copy(at)))).message).toContain("to/a): expected a folder, found a symbolic link")
    expect(namesIn(at("out/b/c/d/e"))).toEqual(["other"])
  })

  it("does not pass its mode on", async () => {
    const at = folderWith({ "out/other": "" })
    mkdirSync(at("from/a"), { recursive: true, mode: 0o700 })
    const before = modeOf(at("out"))
    const late = around("after", "lstat", at("to/a"), () => toLink(at("to/a"), at("out")))
    expect((await errorOf(late(copy(at)))).reason._tag).toBe("BadResource")
    expect(modeOf(at("out"))).toBe(before)
  })
})
