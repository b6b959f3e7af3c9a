import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import * as Stream from "effect/Stream"
import { type Blame, rootCause, type TransferError } from "../error.ts"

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

export interface Source<E, R> {
  readonly bytes: Stream.Stream<Uint8Array, E | TransferError, R>
  readonly size: number | undefined
  readonly type?: string | undefined
  readonly replayable: boolean
}

const chunkSize = 64 * 1024

/** Progress moves by the chunk, and a stall is timed by it, so none may be large. */
function* slices(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += chunkSize) yield bytes.subarray(start, start + chunkSize)
}

export const inSlices = <E, R>(bytes: Stream.Stream<Uint8Array, E, R>): Stream.Stream<Uint8Array, E, R> =>
  Stream.flattenIterable(Stream.map(bytes, slices))

const fromFile = (path: string, blame: Blame) =>
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const blameFile = (cause: PlatformError) => blame({ _tag: "File", path, cause })
    const info = yield* Effect.mapError(fs.stat(path), blameFile)
    const regular = info.type === "File"
    const bytes = Stream.mapError(fs.stream(path, { chunkSize: 4 * chunkSize }), blameFile)
    return { bytes, size: regular ? Number(info.size) : undefined, replayable: regular }
  })

/** Read slice by slice: Node's `Blob.stream()` reads ahead without limit. */
const fromBlob = (blob: Blob, blame: Blame): Source<never, never> => {
  const step = 16 * chunkSize
  const read = (start: number) =>
    Effect.tryPromise({
      try: async () => [new Uint8Array(await blob.slice(start, start + step).arrayBuffer()), start + step] as const,
      catch: (error) =>
        blame({ _tag: "InvalidRequest", description: `cannot read the Blob: ${rootCause(error).description}` })
    })
  const bytes = Stream.unfold(0, (start) => (start < blob.size ? read(start) : Effect.undefined))
  return { bytes, size: blob.size, type: blob.type || undefined, replayable: true }
}

export const toSource = <E, R>(
  body: UploadBody<E, R> | { readonly path: string },
  blame: Blame
): Effect.Effect<Source<E, R>, TransferError, FileSystem.FileSystem> => {
  const refuse = (description: string) => Effect.fail(blame({ _tag: "InvalidRequest", description }))
  if (body instanceof Uint8Array) {
    return Effect.succeed({ bytes: Stream.succeed(body), size: body.length, replayable: true })
  }
  if (body instanceof Blob) return Effect.succeed(fromBlob(body, blame))
  if (Stream.isStream(body)) return Effect.succeed({ bytes: body, size: undefined, replayable: false })
  if (typeof body === "object" && "path" in body) return fromFile(body.path, blame)
  if (!Stream.isStream(body.stream))
    return refuse("the body must be bytes, a Blob, a Stream, { stream, size } or { path }")
  if (!Number.isSafeInteger(body.size) || body.size < 0) return refuse("size must be a whole number, 0 or more")
  return Effect.succeed({ bytes: body.stream, size: body.size, replayable: false })
}
