import { createHash } from "node:crypto"
import { Console, Effect, Hash, Path } from "effect"
import { serve, type ServedFile, sha256 } from "./server.ts"
import type { Source } from "./sources.ts"

const MiB = 1024 * 1024

/** Bytes that look random and are the same on every run. */
const sample = (name: string, size: number): ServedFile => ({
  name,
  bytes: createHash("shake128", { outputLength: size }).update(name).digest()
})

export const makeSamples = (): Array<ServedFile> => [
  sample("large.bin", 20 * MiB),
  { ...sample("flaky.bin", 12 * MiB), cutAt: 4 * MiB },
  sample("medium.bin", 14 * MiB),
  sample("small.bin", 3 * MiB)
]

/** Starts a server for the samples, and gives their URLs and checksums. */
export const serveSamples = Effect.fn(function* (folder: string) {
  const files = makeSamples()
  // A folder remembers its files by their URLs, so it gets the same port on every run.
  const preferredPort = 20_000 + (Math.abs(Hash.string((yield* Path.Path).resolve(folder))) % 10_000)
  const origin = yield* serve(files, { bytesPerSecond: 2 * MiB, preferredPort })
  yield* Console.error("server: each connection gets 2 MiB/s; compare with --connections 1")
  return files.map(({ bytes, name }): Source => ({ url: new URL(name, origin), checksum: `sha256:${sha256(bytes)}` }))
})
