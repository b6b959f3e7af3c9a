import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import { Effect, FileSystem, Layer, type Path, PlatformError } from "effect"
import { type ChildProcess, execFileSync, spawn } from "node:child_process"
import { createHash } from "node:crypto"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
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
    execFileSync("chmod", ["-R", "u+rwx", root])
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
