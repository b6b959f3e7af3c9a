import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Headers from "effect/http/Headers"
import * as Path from "effect/Path"
import { badArgument, type PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { canNameFile, within } from "../../shared/paths.ts"
import { bytesProgress } from "../../shared/progress.ts"
import { checksumKey } from "../checksum.ts"
import type { TransferError } from "../error.ts"
import type { FileOptions } from "../options.ts"
import { bareUrl } from "../request.ts"
import { refusing, type Transfer } from "../transfer.ts"
import type { Target } from "./assembler.ts"
import { encodeCacheRecord } from "./cacheRecord.ts"
import { digestOf } from "./digest.ts"
import { checkIfExists, type Destination, findCached, identityOf, isVerified, whileReading } from "./existingFile.ts"
import { openPart, type PartFile } from "./part/file.ts"
import { replaceRecord } from "./part/io.ts"
import { acquireLock } from "./part/lock/lock.ts"
import { isNameTooLong, namesFor } from "./part/names.ts"
import { downloadTo } from "./singleConnection.ts"
import { resourceOf } from "./version.ts"

/**
 * A file that was downloaded, and the server's answer.
 *
 * @example
 * ```ts
 * import { Sipper } from "sipper"
 * import { Http } from "sipper-platform"
 *
 * const describe = ({ path, size }: Http.Saved) => `${path}: ${size} bytes`
 * export const line = Sipper.map(Http.downloadFile("https://example.com/a.zip", "a.zip"), describe)
 * ```
 */
export interface Saved {
  readonly path: string
  readonly size: number
  readonly status: number
  readonly headers: Headers.Headers
  /**
   * `true` if `ifExists` kept the file that was there, and otherwise absent. The answer is then the server's 304, or a 200
   * with no headers if no request was made.
   */
  readonly cached?: boolean
}

/** After these errors the bytes that this run added are wrong or unwanted, so the part is deleted. */
const invalidatesPart = ({ reason }: TransferError): boolean =>
  reason._tag === "Checksum" || reason._tag === "TooLarge" || reason._tag === "InvalidResponse"

/** The 2xx statuses that bring no file. A checksum of no bytes shows that a 204 is the file. */
const withoutFile = ({ checksum }: Transfer): ReadonlyArray<number> =>
  checksum && createHasher(checksum.algorithm).digest() === checksum.hex ? [202, 205] : [202, 204, 205]

/** What is at the destination. The rename would fail on a folder only after the whole download, and would replace a device. */
const lookAt = (fs: FileSystem.FileSystem, path: string) =>
  fs.stat(path).pipe(
    Effect.catch((error) => (isNameTooLong(error) ? Effect.fail(error) : Effect.undefined)),
    Effect.filterOrFail((info) => info === undefined || info.type === "File", notAFile)
  )

const notAFile = (): PlatformError =>
  badArgument({ module: "Http", method: "downloadFile", description: "not a regular file" })

const toTarget = (part: PartFile, fileError: (cause: PlatformError) => TransferError, sender: Sender<Progress>) => {
  const onDisk = Effect.mapError(fileError)
  const { existing } = part
  const target: Target = {
    existing: existing && {
      ...existing,
      bytes: whileReading(Stream.mapError(existing.bytes, fileError), existing.offset, (read) =>
        sender.send({
          ...bytesProgress(existing.offset, existing.version.size),
          message: `checking the partial file: ${Math.floor((100 * read) / existing.offset)}%`
        })
      )
    },
    erasable: true,
    startOver: (version) => onDisk(part.startOver(version)),
    continueWith: (version) => onDisk(part.continueWith(version)),
    write: (chunks) => onDisk(part.write(chunks))
  }
  return target
}

export const toFile = /* @__PURE__ */ Effect.fnUntraced(function* (
  original: Transfer,
  path: string,
  options: FileOptions,
  sender: Sender<Progress>
): Effect.fn.Return<Saved, TransferError, FileSystem.FileSystem | Path.Path | Scope.Scope> {
  const fs = yield* FileSystem.FileSystem
  const paths = yield* Path.Path
  const transfer = { ...refusing(original, withoutFile(original)), destination: path }
  if (transfer.request.method === "HEAD") {
    return yield* transfer.makeError({
      _tag: "InvalidRequest",
      description: "the answer to a HEAD request has no file"
    })
  }
  const ifExists = yield* checkIfExists(transfer, options)
  const fileError = (cause: PlatformError) => transfer.makeError({ _tag: "File", path, cause })
  const onDisk = Effect.mapError(fileError)
  const announce = (message: string) => sender.send({ ...bytesProgress(0, undefined), message })
  const keep = (size: number, { headers, status } = { status: 200, headers: Headers.empty }) =>
    Effect.as(sender.send(bytesProgress(size, size)), { path, size, status, headers, cached: true })

  if (!canNameFile(paths, path)) return yield* fileError(notAFile())
  // The working folder may change during a long download.
  const absolute = paths.isAbsolute(path) ? path : within(paths, paths.resolve(), path)
  const destination: Destination = { fs, path: absolute, transfer, sender }

  // A file that is right needs no lock, so its folder may be one that cannot be written to.
  const early = ifExists === "verify" ? yield* onDisk(lookAt(fs, absolute)) : undefined
  if (early && (yield* isVerified(destination, early))) return yield* keep(Number(early.size))

  yield* onDisk(fs.makeDirectory(paths.dirname(absolute), { recursive: true }))
  const names = yield* namesFor(fs, paths, absolute)
  const lock = yield* onDisk(acquireLock(fs, names.lock, announce("waiting for another download")))
  const found = yield* onDisk(lookAt(fs, absolute))
  const isNew = ifExists === "verify" && found && identityOf(found) !== identityOf(early)
  if (isNew && (yield* isVerified(destination, found))) return yield* keep(Number(found.size))
  const revalidates = ifExists === "revalidate"
  const cached = revalidates && found ? yield* findCached(destination, found, names.cacheRecord) : undefined

  const { checksum, request, url } = transfer
  const owner = {
    source: digestOf(`${request.method} ${bareUrl(url)}`),
    resource: resourceOf(bareUrl(url)),
    // Only a GET can go on from a part.
    checksum: checksum && request.method === "GET" ? checksumKey(checksum) : undefined
  }
  const mode = found && (found.mode & 0o777) | 0o600
  const part = yield* onDisk(openPart(fs, { path: absolute, names, lock, owner, mode, announce }))
  const target: Target = { ...toTarget(part, fileError, sender), cached, hashWith: revalidates ? "sha256" : undefined }
  const result = yield* Effect.tapError(downloadTo(transfer, target, sender), (error) =>
    invalidatesPart(error) ? Effect.ignore(part.discardIfChanged) : Effect.void
  )
  if (result._tag === "NotModified") return yield* keep(cached?.size ?? 0, result)

  yield* onDisk(part.commit(result.size))
  const record = revalidates ? encodeCacheRecord(transfer, result) : undefined
  // The file is in place. Without its record, the next run only downloads it again.
  if (record !== undefined) yield* Effect.ignore(replaceRecord(fs, names.cacheRecord, record, names.copy))
  return { path, size: result.size, status: result.status, headers: result.headers }
}, Effect.scoped)
