// Windows, network shares and FAT, played by the real file system with their documented errors put in.
import { Effect, type FileSystem, type Path, type PlatformError } from "effect"
import { TestClock } from "effect/testing"
import { chmodSync, readdirSync, statSync } from "node:fs"
import { describe, expect, it } from "vitest"
import * as Fs from "../../src/Fs.ts"
import {
  errorOf,
  folderWith,
  modeOf,
  refused,
  run,
  text,
  withDriveRoot,
  withFileSystem,
  withScanner
} from "./fixtures.ts"

type At = ReturnType<typeof folderWith>
type Put = (at: At) => Effect.Effect<unknown, PlatformError.PlatformError, FileSystem.FileSystem | Path.Path>

const puts: Record<string, Put> = {
  writeFile: (at) => Fs.writeFile(at("to/file"), "new"),
  copyFile: (at) => Fs.copyFile(at("from/file"), at("to/file")),
  copyTree: (at) => Fs.copyTree(at("from"), at("to"))
}

const hasModes = process.platform !== "win32"

describe.each(Object.entries(puts))("%s", (_, put) => {
  const folders = () => folderWith({ "from/file": "new", "to/file": "old" })

  it.each(["EPERM", "EACCES", "ENOTSUP", "ENOSYS"])("goes on when a mode or a time gets %s", async (code) => {
    const at = folders()
    for (const name of ["from/file", "to/file"]) chmodSync(at(name), 0o600)
    await run(put(at).pipe(withFileSystem(() => ({ chmod: () => refused(code), utimes: () => refused(code) }))))
    expect(text(at("to/file"))).toBe("new")
    if (hasModes) expect(modeOf(at("to/file"))).toBe(0o600)
  })

  it("stops when a mode gets an I/O error", async () => {
    const at = folders()
    expect((await errorOf(put(at).pipe(withFileSystem(() => ({ chmod: () => refused("EIO") }))))).message).toContain(
      "EIO"
    )
    expect([text(at("to/file")), readdirSync(at("to"))]).toEqual(["old", ["file"]])
  })

  it.each(["EPERM", "EACCES", "EBUSY"])("tries a rename again after %s", async (code) => {
    const at = folders()
    await run(put(at).pipe(withScanner(code, 2)))
    expect([text(at("to/file")), readdirSync(at("to"))]).toEqual(["new", ["file"]])
  })

  it.each([
    ["EPERM", Infinity],
    ["EIO", 1]
  ])("reports a rename that gets %s %d times, even on a test clock", async (code, tries) => {
    const at = folders()
    const error = await errorOf(put(at).pipe(withScanner(code, tries), Effect.provide(TestClock.layer())))
    expect(error.message).toContain(code)
    expect([text(at("to/file")), readdirSync(at("to"))]).toEqual(["old", ["file"]])
  })

  it("writes to a drive's root, and to a new folder in one", async () => {
    const [existing, fresh] = [folderWith({ "from/file": "new", "to/other": "" }), folderWith({ "from/file": "new" })]
    await run(put(existing).pipe(withDriveRoot(existing("to"))))
    await run(put(fresh).pipe(withDriveRoot(fresh())))
    expect([text(existing("to/file")), text(fresh("to/file"))]).toEqual(["new", "new"])
  })

  it("reports a folder that cannot be made", async () => {
    const at = folderWith({ "from/file": "new" })
    expect((await errorOf(put(at).pipe(withDriveRoot(at("to"))))).reason._tag).toBe("PermissionDenied")
  })
})

describe.runIf(hasModes)("copyTree", () => {
  it("sets modes where only times are refused", async () => {
    const at = folderWith({ "from/sub/file": "new" })
    chmodSync(at("from/sub/file"), 0o640)
    chmodSync(at("from/sub"), 0o550)
    await run(Fs.copyTree(at("from"), at("to")).pipe(withFileSystem(() => ({ utimes: () => refused("EPERM") }))))
    expect([modeOf(at("to/sub")), modeOf(at("to/sub/file"))]).toEqual([0o550, 0o640])
  })

  it("keeps a new folder private, and sets times, where only modes are refused", async () => {
    const at = folderWith({ "from/new/file": "", "from/old/file": "new", "to/old/other": "" })
    for (const name of ["from/new", "from/old"]) chmodSync(at(name), 0o700)
    await run(Fs.copyTree(at("from"), at("to")).pipe(withFileSystem(() => ({ chmod: () => refused("EPERM") }))))
    expect([modeOf(at("to/new")), text(at("to/old/file"))]).toEqual([0o700, "new"])
    const timeOf = (name: string) => statSync(at(name), { bigint: true }).mtimeMs
    expect(timeOf("to/new")).toBe(timeOf("from/new"))
  })
})
