import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { Headers } from "effect/http/Headers"
import * as Path from "effect/Path"
import { badArgument, type PlatformError } from "effect/PlatformError"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { canNameFile, within } from "../../shared/paths.ts"
import { digestOf } from "../../shared/hash/digest.ts"
import type { TransferError } from "../error.ts"
import { openPart } from "./part/file.ts"
import { receive, type Target } from "./singleConnection.ts"
import { bareUrl } from "../request.ts"
import type { Transfer } from "../transfer.ts"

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

/** After these, the part is wrong or unwanted. */
const spoilsPart = ({ reason }: TransferError): boolean =>
  reason._tag === "Checksum" || reason._tag === "TooLarge" || reason._tag === "InvalidResponse"

export const toFile = (
  transfer: Transfer,
  path: string,
  sender: Sender<Progress>
): Effect.Effect<Saved, TransferError, FileSystem.FileSystem | Path.Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const paths = yield* Path.Path
    const blameFile = (cause: PlatformError) => transfer.blame({ _tag: "File", path, cause })
    const onDisk = Effect.mapError(blameFile)

    // The working folder may change during a long download.
    const target = paths.isAbsolute(path) ? path : within(paths, paths.resolve(), path)
    const existing = yield* Effect.orElseSucceed(fs.stat(target), () => undefined)
    // The rename would fail on a folder only after the whole download, and would replace a device.
    if (!canNameFile(paths, path) || (existing !== undefined && existing.type !== "File")) {
      return yield* blameFile(
        badArgument({ module: "Http", method: "downloadFile", description: "not a regular file" })
      )
    }
    yield* onDisk(fs.makeDirectory(paths.dirname(target), { recursive: true }))
    const source = digestOf(`${transfer.request.method} ${bareUrl(transfer.url)}`)
    const part = yield* onDisk(openPart(fs, target, source, existing && (existing.mode & 0o777) | 0o600))

    const sink: Target = {
      earlier: part.earlier && { ...part.earlier, bytes: Stream.mapError(part.earlier.bytes, blameFile) },
      erasable: true,
      begin: (version) => onDisk(part.begin(version)),
      write: (chunks) => onDisk(part.write(chunks))
    }
    const received = yield* Effect.tapError(receive(transfer, sink, sender), (error) =>
      spoilsPart(error) ? Effect.ignore(part.discard) : Effect.void
    )
    yield* onDisk(part.commit(received.size))
    return { path, ...received }
  }).pipe(Effect.scoped)
