import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Headers from "effect/http/Headers"
import * as Path from "effect/Path"
import { badArgument, type PlatformError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { identityOf } from "../../shared/fileIdentity.ts"
import { canNameFile, within } from "../../shared/paths.ts"
import { bytesProgress, waitingProgress } from "../../shared/progress.ts"
import type { TransferError } from "../error.ts"
import type { FileOptions } from "../options.ts"
import { refusing, type Transfer } from "../transfer.ts"
import { encodeCacheRecord } from "./cacheRecord.ts"
import { downloadTo } from "./driver.ts"
import { checkIfExists, type Destination, findCached, isVerified } from "./existingFile.ts"
import { withMirrors } from "./mirrors.ts"
import { openPart, type PartFile } from "./part/file.ts"
import { replaceRecord } from "./part/io.ts"
import { acquireLock, type Lock } from "./part/lock/lock.ts"
import { takeTurn } from "./part/lock/queue.ts"
import { isNameTooLong, namesFor } from "./part/names.ts"
import { reserve } from "./part/reserve.ts"
import { startSmall } from "./part/smallFile.ts"
import { makeSplit } from "./split/split.ts"
import type { Target } from "./target.ts"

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

/** A file that is replaced passes on its permissions. */
const modeAfter = (info: FileSystem.File.Info | undefined): number | undefined => info && (info.mode & 0o777) | 0o600

const mostConnections = 64

const checkConnections = ({ makeError }: Transfer, { connections = 1 }: FileOptions) =>
  (Number.isInteger(connections) && connections > 0) || connections === Infinity
    ? Effect.succeed(Math.min(connections, mostConnections))
    : Effect.fail(makeError({ _tag: "InvalidRequest", description: "connections must be a whole number, 1 or more" }))

const toTarget = (part: PartFile, fileError: (cause: PlatformError) => TransferError): Target => {
  const onDisk = Effect.mapError(fileError)
  return {
    existing: part.existing,
    erasable: true,
    startOver: (origin) => onDisk(part.startOver(origin)),
    continueWith: (origin) => onDisk(part.continueWith(origin)),
    write: (chunks, offset) => onDisk(part.write(chunks, offset)),
    read: (range) => onDisk(part.read(range)),
    discard: onDisk(part.discard)
  }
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
  const transfers = yield* withMirrors(transfer, options)
  for (const { makeError, request } of transfers) {
    if (request.method === "HEAD") {
      return yield* makeError({ _tag: "InvalidRequest", description: "the answer to a HEAD request has no file" })
    }
  }
  const ifExists = yield* checkIfExists(transfer, options)
  const connections = yield* checkConnections(transfer, options)
  const fileError = (cause: PlatformError) => transfer.makeError({ _tag: "File", path, cause })
  const onDisk = Effect.mapError(fileError)
  const announce = (message: string) => sender.send(waitingProgress(0, undefined, message))
  const keep = (size: number, { headers, status } = { status: 200, headers: Headers.empty }) =>
    Effect.as(sender.send(bytesProgress(size, size)), { path, size, status, headers, cached: true })

  if (!canNameFile(paths, path)) return yield* fileError(notAFile())
  // The working folder may change during a long download.
  const absolute = paths.isAbsolute(path) ? path : within(paths, paths.resolve(), path)
  const destination: Destination = { fs, path: absolute, transfer, sender }

  // A file that is right needs no lock, so its folder may be one that cannot be written to.
  const early = yield* onDisk(lookAt(fs, absolute))
  if (ifExists === "verify" && early && (yield* isVerified(destination, early))) return yield* keep(Number(early.size))

  const names = yield* onDisk(namesFor(fs, paths, absolute))
  // A download may wait many times, and says so once.
  const announceWait = yield* Effect.cached(announce("waiting for another download"))
  const isFirst = yield* takeTurn(names.lock, announceWait)
  const atTurn = isFirst ? early : yield* onDisk(lookAt(fs, absolute))
  const reservation = yield* onDisk(reserve(fs, names, modeAfter(atTurn), announceWait))
  // Another download may have brought the file by now.
  const found = reservation._tag === "Lock" || ifExists === "verify" ? yield* onDisk(lookAt(fs, absolute)) : atTurn
  const isNew = ifExists === "verify" && found && identityOf(found) !== identityOf(early)
  if (isNew && (yield* isVerified(destination, found))) return yield* keep(Number(found.size))

  const partUnder = (lock: Lock) =>
    openPart(fs, { path: absolute, names, lock, transfers, mode: modeAfter(found), announce })
  const part = yield* reservation._tag === "Lock"
    ? onDisk(partUnder(reservation.lock))
    : startSmall({
        draft: reservation.draft,
        path: absolute,
        openPart: (onWait) => Effect.flatMap(acquireLock(fs, names.lock, onWait), partUnder),
        announceWait
      })

  // A body may select the file, and the record knows nothing of it.
  const revalidates = ifExists === "revalidate" && transfer.request.body._tag === "Empty"
  const cached = revalidates && found ? yield* findCached(destination, found, names.cacheRecord) : undefined
  const target: Target = { ...toTarget(part, fileError), cached, hashWith: revalidates ? "sha256" : undefined }
  // A file is revalidated by the very request that fetched it, so neither has a range.
  const result = yield* downloadTo(transfers, target, sender, makeSplit(connections, !revalidates))
  if (result._tag === "NoFile") return yield* keep(cached?.size ?? 0, result)

  yield* onDisk(part.commit)
  const record = revalidates ? encodeCacheRecord(transfer, result) : undefined
  // The file is in place. Without its record, the next run only downloads it again.
  if (record !== undefined) yield* Effect.ignore(replaceRecord(fs, names.cacheRecord, record, names.nextCacheRecord))
  return { path, size: result.size, status: result.status, headers: result.headers }
}, Effect.scoped)
