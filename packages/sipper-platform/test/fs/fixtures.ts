import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import { Effect, FileSystem, Layer, type Path, PlatformError } from "effect"
import { type ChildProcess, execFileSync, spawn } from "node:child_process"
import { createHash } from "node:crypto"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import type { Progress } from "sipper/Progress"
import * as Sender from "sipper/Sender"
import { onTestFinished } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"

export const MiB = 1024 * 1024

const services = Layer.merge(NodeFileSystem.layer, NodePath.layer)

export const run = <A, E>(effect: Effect.Effect<A, E, FileSystem.FileSystem | Path.Path>): Promise<A> =>
  Effect.runPromise(Effect.provide(effect, services))

export const errorOf = <A, E>(effect: Effect.Effect<A, E, FileSystem.FileSystem | Path.Path>): Promise<E> =>
  run(Effect.flip(effect))

/** A temporary folder that holds `files` and is removed after the test. The result gives paths within it. */
export const folderWith = (files: Record<string, string | Uint8Array> = {}): ((name?: string) => string) => {
  const root = mkdtempSync(join(tmpdir(), "sipper-fs-"))
  onTestFinished(() => {
    // Only root can empty a read-only folder.
    if (process.platform !== "win32") execFileSync("chmod", ["-R", "u+rwx", root])
    rmSync(root, { recursive: true })
  })
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  return (name) => (name === undefined ? root : `${root}/${name}`)
}

/** Bytes without a period, so that a misplaced chunk shows. */
export const noise = (size: number): Buffer => createHash("shake128", { outputLength: size }).update("noise").digest()

export const text = (path: string): string => readFileSync(path, "utf8")

export const modeOf = (path: string): number => statSync(path).mode & 0o7777

/** Runs an effect on the real file system, with some of its calls replaced. */
export const withFileSystem =
  (change: (fs: FileSystem.FileSystem) => Partial<FileSystem.FileSystem>) =>
  <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R | FileSystem.FileSystem> =>
    Effect.updateService(effect, FileSystem.FileSystem, (fs) => ({ ...fs, ...change(fs) }))

/** The same, for the calls of every file that is opened. */
export const withFiles = (
  change: (file: FileSystem.File) => Partial<FileSystem.File>
): ReturnType<typeof withFileSystem> =>
  withFileSystem((fs) => ({
    open: (path, options) =>
      Effect.map(fs.open(path, options), (file) => {
        const changed = change(file)
        return new Proxy(file, { get: (target, key) => Reflect.get(key in changed ? changed : target, key) })
      })
  }))

/** As Effect's Node layer reports it: by descriptor, with the reason only in the cause. */
export const diskFull: Effect.Effect<never, PlatformError.PlatformError> = Effect.fail(
  PlatformError.systemError({
    _tag: "Unknown",
    module: "FileSystem",
    method: "writeAll",
    pathOrDescriptor: 23,
    cause: new Error("ENOSPC: no space left on device, write")
  })
)

const tags: Record<string, PlatformError.SystemErrorTag> = {
  EPERM: "PermissionDenied",
  EACCES: "PermissionDenied",
  EBUSY: "Busy"
}

/** A call that the system answers with this code, as Effect's Node layer reports it. */
export const refused = (code: string): Effect.Effect<never, PlatformError.PlatformError> =>
  Effect.fail(
    PlatformError.systemError({
      _tag: tags[code] ?? "Unknown",
      module: "FileSystem",
      method: "call",
      cause: Object.assign(new Error(`${code}: refused`), { code })
    })
  )

/** Blocks the first tries to rename each file, as a virus scanner does. */
export const withScanner = (code: string, tries: number): ReturnType<typeof withFileSystem> => {
  const counts = new Map<string, number>()
  return withFileSystem((fs) => ({
    rename: (from, to) =>
      Effect.suspend(() => {
        const count = counts.get(from) ?? 0
        counts.set(from, count + 1)
        return count < tries ? refused(code) : fs.rename(from, to)
      })
  }))
}

/** Refuses to make a folder, as Windows does for a drive's root. */
export const withDriveRoot = (root: string): ReturnType<typeof withFileSystem> =>
  withFileSystem((fs) => ({
    makeDirectory: (path, options) => (path === root ? refused("EPERM") : fs.makeDirectory(path, options))
  }))

/** Calls `change` once the source of a `copyTree` has been listed, and before anything is copied. */
export const afterListing = (change: () => void, events: Array<Progress> = []): Sender.Sender<Progress> =>
  Sender.make((event: Progress) =>
    Effect.sync(() => {
      if (event.total !== undefined && events.push(event) === 1) change()
    })
  )

/** Starts `inChild.ts`. `line` is the first thing that it prints. */
export const inChild = (
  mode: "stall" | "unprivileged",
  ...args: ReadonlyArray<string>
): { child: ChildProcess; line: Promise<string> } => {
  const script = bundleOf(new URL("inChild.ts", import.meta.url))
  const child = spawn(process.execPath, [script, mode, ...args], {
    stdio: ["ignore", "pipe", "inherit"]
  })
  onTestFinished(() => void child.kill("SIGKILL"))
  const line = new Promise<string>((resolve, reject) => {
    child.stdout.once("data", (bytes) => resolve(String(bytes).trimEnd()))
    child.once("close", (code) => reject(new Error(`The child exited with ${code}, and printed nothing`)))
  })
  return { child, line }
}
