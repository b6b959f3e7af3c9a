import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { Headers } from "effect/http/Headers"
import * as Path from "effect/Path"
import { badArgument, type PlatformError } from "effect/PlatformError"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { canNameFile, within } from "../../shared/paths.ts"
import type { TransferError } from "../error.ts"
import { bareUrl } from "../request.ts"
import type { Transfer } from "../transfer.ts"
import type { Target } from "./assembler.ts"
import { digestOf } from "./digest.ts"
import { openPart } from "./part/file.ts"
import { downloadTo } from "./singleConnection.ts"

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
  readonly headers: Headers
}

/** After these errors the part's bytes are wrong or unwanted, so it is deleted. */
const invalidatesPart = ({ reason }: TransferError): boolean =>
  reason._tag === "Checksum" || reason._tag === "TooLarge" || reason._tag === "InvalidResponse"

export const toFile = (
  transfer: Transfer,
  path: string,
  sender: Sender<Progress>
): Effect.Effect<Saved, TransferError, FileSystem.FileSystem | Path.Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const paths = yield* Path.Path
    const fileError = (cause: PlatformError) => transfer.makeError({ _tag: "File", path, cause })
    const onDisk = Effect.mapError(fileError)

    // The working folder may change during a long download.
    const absolute = paths.isAbsolute(path) ? path : within(paths, paths.resolve(), path)
    const replaced = yield* Effect.orElseSucceed(fs.stat(absolute), () => undefined)
    // The rename would fail on a folder only after the whole download, and would replace a device.
    if (!canNameFile(paths, path) || (replaced !== undefined && replaced.type !== "File")) {
      return yield* fileError(
        badArgument({ module: "Http", method: "downloadFile", description: "not a regular file" })
      )
    }
    yield* onDisk(fs.makeDirectory(paths.dirname(absolute), { recursive: true }))
    const requestDigest = digestOf(`${transfer.request.method} ${bareUrl(transfer.url)}`)
    const part = yield* onDisk(openPart(fs, absolute, requestDigest, replaced && (replaced.mode & 0o777) | 0o600))

    const target: Target = {
      existing: part.existing && { ...part.existing, bytes: Stream.mapError(part.existing.bytes, fileError) },
      erasable: true,
      startOver: (version) => onDisk(part.startOver(version)),
      write: (chunks) => onDisk(part.write(chunks))
    }
    const downloaded = yield* Effect.tapError(downloadTo(transfer, target, sender), (error) =>
      invalidatesPart(error) ? Effect.ignore(part.discard) : Effect.void
    )
    yield* onDisk(part.commit(downloaded.size))
    return { path, ...downloaded }
  }).pipe(Effect.scoped)
