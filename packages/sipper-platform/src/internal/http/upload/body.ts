import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress } from "../../shared/progress.ts"
import { type MakeError, rootCause, type TransferError } from "../error.ts"

/**
 * What `upload` sends, other than a file. Bytes and a Blob can be sent again; a stream is run once.
 *
 * @example
 * ```ts
 * import { Stream } from "effect"
 * import { Http } from "sipper-platform"
 *
 * const body: Http.UploadBody = { stream: Stream.make(new Uint8Array(2), new Uint8Array(3)), size: 5 }
 * export const zeros = Http.upload("https://example.com/zeros", body)
 * ```
 */
export type UploadBody<E = never, R = never> =
  | Uint8Array
  | Blob
  | Stream.Stream<Uint8Array, E, R>
  | { readonly stream: Stream.Stream<Uint8Array, E, R>; readonly size: number }

/** Any kind of body, as a stream of bytes. `replayable` says whether it can be sent again. */
export interface BodyStream<E, R> {
  readonly bytes: Stream.Stream<Uint8Array, E | TransferError, R>
  readonly size: number | undefined
  readonly type?: string | undefined
  readonly replayable: boolean
}

const chunkSize = 64 * 1024

/** Progress and the idle timer both move once for each chunk, so no chunk may be large. */
function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize)
}

export const inSmallChunks = <E, R>(bytes: Stream.Stream<Uint8Array, E, R>): Stream.Stream<Uint8Array, E, R> =>
  Stream.flattenIterable(Stream.map(bytes, slices))

const fromFile = (path: string, makeError: MakeError) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const fileError = (cause: PlatformError) => makeError({ _tag: "File", path, cause })
    const info = yield* Effect.mapError(fs.stat(path), fileError)
    const regular = info.type === "File"
    const bytes = Stream.mapError(fs.stream(path, { chunkSize: 4 * chunkSize }), fileError)
    return { bytes, size: regular ? Number(info.size) : undefined, replayable: regular }
  })

/** Read slice by slice: Node's `Blob.stream()` reads ahead without limit. */
const fromBlob = (blob: Blob, makeError: MakeError): BodyStream<never, never> => {
  const step = 16 * chunkSize
  const read = (start: number) =>
    Effect.tryPromise({
      try: async () => [new Uint8Array(await blob.slice(start, start + step).arrayBuffer()), start + step] as const,
      catch: (error) =>
        makeError({ _tag: "InvalidRequest", description: `cannot read the Blob: ${rootCause(error).description}` })
    })
  const bytes = Stream.unfold(0, (start) => (start < blob.size ? read(start) : Effect.undefined))
  return { bytes, size: blob.size, type: blob.type || undefined, replayable: true }
}

export const toBodyStream = <E, R>(
  body: UploadBody<E, R> | { readonly path: string },
  makeError: MakeError
): Effect.Effect<BodyStream<E, R>, TransferError, FileSystem.FileSystem> => {
  const invalid = (description: string) => Effect.fail(makeError({ _tag: "InvalidRequest", description }))
  if (body instanceof Uint8Array) {
    return Effect.succeed({ bytes: Stream.succeed(body), size: body.length, replayable: true })
  }
  if (body instanceof Blob) return Effect.succeed(fromBlob(body, makeError))
  if (Stream.isStream(body)) return Effect.succeed({ bytes: body, size: undefined, replayable: false })
  if (typeof body === "object" && "path" in body) return fromFile(body.path, makeError)
  if (!Stream.isStream(body.stream))
    return invalid("the body must be bytes, a Blob, a Stream, { stream, size } or { path }")
  if (!Number.isSafeInteger(body.size) || body.size < 0) return invalid("size must be a whole number, 0 or more")
  return Effect.succeed({ bytes: body.stream, size: body.size, replayable: false })
}

/** Reports an upload that the server has not answered yet, so it stays one byte short of the end. */
export const reportSent = (sender: Sender<Progress>, sent: number, total: number | undefined): Effect.Effect<void> =>
  total === 0 ? Effect.void : sender.send(bytesProgress(Math.min(sent, (total ?? Infinity) - 1), total))
