// Checks the file that is already at a download's destination, by its bytes: a size and a time can stay the same.
import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import type { File, FileSystem } from "effect/FileSystem"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { waitingProgress } from "../../shared/progress.ts"
import type { Checksum } from "../checksum.ts"
import type { TransferError } from "../error.ts"
import type { FileOptions } from "../options.ts"
import type { Transfer } from "../transfer.ts"
import { type CacheEntry, decodeCacheRecord } from "./cacheRecord.ts"
import { readRecord } from "./part/io.ts"

export interface Destination {
  readonly fs: FileSystem
  readonly path: string
  readonly transfer: Transfer
  readonly sender: Sender<Progress>
}

export const checkIfExists = (
  { checksum, makeError, request: { method } }: Transfer,
  { ifExists = "replace" }: FileOptions
): Effect.Effect<NonNullable<FileOptions["ifExists"]>, TransferError> => {
  const invalid = (description: string) => Effect.fail(makeError({ _tag: "InvalidRequest", description }))
  if (!["replace", "verify", "revalidate"].includes(ifExists)) {
    return invalid('ifExists must be "replace", "verify" or "revalidate"')
  }
  if (ifExists === "verify" && checksum === undefined) return invalid('ifExists: "verify" needs a checksum')
  if (ifExists === "revalidate" && method !== "GET") return invalid('ifExists: "revalidate" needs a GET request')
  return Effect.succeed(ifExists)
}

const readSize = 1024 * 1024

/** A file that cannot be read does not have the checksum, and is replaced. */
const hasChecksum = ({ fs, path, sender, transfer }: Destination, size: number, checksum: Checksum) =>
  Effect.suspend(() => {
    if (size > transfer.maxBytes) return Effect.succeed(false)
    const hasher = createHasher(checksum.algorithm)
    let read = 0
    // A small file is hashed before anyone could read a message.
    const report = Effect.suspend(() =>
      size > readSize
        ? sender.send(waitingProgress(Math.min(read, size), size, "checking the existing file"))
        : Effect.void
    )
    const add = (chunk: Uint8Array) => (hasher.update(chunk), (read += chunk.length), report)
    return Effect.match(
      Effect.andThen(report, Stream.runForEach(fs.stream(path, { chunkSize: Math.min(size + 1, readSize) }), add)),
      { onSuccess: () => hasher.digest() === checksum.hex, onFailure: () => false }
    )
  })

/** Whether the file has the caller's checksum. */
export const isVerified = (destination: Destination, info: File.Info): Effect.Effect<boolean> => {
  const { checksum } = destination.transfer
  return checksum ? hasChecksum(destination, Number(info.size), checksum) : Effect.succeed(false)
}

/** The file's record, if the file is still the one that was downloaded and could be the one that is wanted. */
export const findCached = /* @__PURE__ */ Effect.fnUntraced(function* (
  destination: Destination,
  info: File.Info,
  recordPath: string
): Effect.fn.Return<CacheEntry | undefined> {
  const { fs, transfer } = destination
  const text = yield* Effect.orElseSucceed(readRecord(fs, recordPath), () => undefined)
  const entry = decodeCacheRecord(transfer, text ?? "")
  if (entry === undefined || entry.size !== Number(info.size)) return undefined
  const { algorithm, hex } = entry.checksum
  const { checksum } = transfer
  if (checksum?.algorithm === algorithm && checksum.hex !== hex) return undefined
  const isIntact = yield* hasChecksum(destination, entry.size, entry.checksum)
  const isWanted = isIntact && (!checksum || checksum.algorithm === algorithm || (yield* isVerified(destination, info)))
  return isWanted ? entry : undefined
})
