import * as NodeFileSystem from "@effect/platform-node/NodeFileSystem"
import * as NodePath from "@effect/platform-node/NodePath"
import { Effect, type FileSystem, Layer, type Path } from "effect"
import { createReadStream, createWriteStream } from "node:fs"
import { copyFile, cp } from "node:fs/promises"
import { pipeline } from "node:stream/promises"
import type { Progress } from "sipper/Progress"
import * as Fs from "sipper-platform/Fs"
import * as Sipper from "sipper/Sipper"

export type Copier = (from: string, to: string) => Promise<void>

const services = Layer.merge(NodeFileSystem.layer, NodePath.layer)

const watched = async <E>(
  copy: Sipper.Sipper<{ size: number }, Progress, E, FileSystem.FileSystem | Path.Path>
): Promise<void> => {
  let seen = 0
  const watch = Sipper.runForEach(copy, ({ completed }) => Effect.sync(() => (seen = completed)))
  const { size } = await Effect.runPromise(Effect.provide(watch, services))
  if (seen !== size) throw new Error(`Progress ended at ${seen} of ${size} bytes`)
}

/** In each table, the first is the baseline. */
export const fileCopiers: Record<string, Copier> = {
  "stream pipeline": (from, to) => pipeline(createReadStream(from), createWriteStream(to)),
  "stream pipeline, flushed": (from, to) => pipeline(createReadStream(from), createWriteStream(to, { flush: true })),
  "fs.copyFile": (from, to) => copyFile(from, to),
  "Fs.copyFile": (from, to) => watched(Fs.copyFile(from, to))
}

export const treeCopiers: Record<string, Copier> = {
  "fs.cp": (from, to) => cp(from, to, { recursive: true }),
  "fs.cp, keeping times": (from, to) => cp(from, to, { recursive: true, preserveTimestamps: true }),
  "Fs.copyTree": (from, to) => watched(Fs.copyTree(from, to))
}
