import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Transform } from "node:stream"
import { nodeProcess } from "../../../shared/environment.ts"
import { type MakeError, type Reason, rootCause, type TransferError } from "../../error.ts"
import { malformedReason } from "../malformed.ts"
import { followFrames, startsFrame } from "./zstdFrames.ts"

export type Bytes = Stream.Stream<Uint8Array, TransferError>

const nodeZlib = () => globalThis.process.getBuiltinModule("node:zlib")

export const canDecode = (coding: string): boolean =>
  nodeProcess() !== undefined &&
  (coding === "zstd" ? "createZstdDecompress" in nodeZlib() : ["gzip", "deflate", "br"].includes(coding))

/** Whether these first bytes show that the stream is not in the coding. Only gzip and zstd have a signature. */
export const lacksSignature = (coding: string, start: Uint8Array): boolean => {
  const [first, second = 0x8b] = start
  if (first === undefined) return false
  return coding === "gzip" ? first !== 0x1f || second !== 0x8b : coding === "zstd" && !startsFrame(start)
}

/** Whether the stream that starts with these bytes holds another one of its coding. */
export const holdsAnother = (coding: string, start: Uint8Array): boolean => {
  if (!canDecode(coding) || (coding !== "gzip" && coding !== "zstd")) return false
  const zlib = nodeZlib()
  try {
    const inner =
      coding === "gzip"
        ? zlib.gunzipSync(start, { finishFlush: zlib.constants.Z_SYNC_FLUSH })
        : zlib.zstdDecompressSync(start, { maxOutputLength: 2 ** 20 })
    return inner.length > 0 && !lacksSignature(coding, inner)
  } catch {
    return false
  }
}

/** Why a body could not be read. The decoders' error codes tell damaged data from a body that merely stops. */
export const reasonOfBodyError = (error: unknown): Reason => {
  const { code = "", description } = rootCause(error)
  return /^(Z_DATA_ERROR|Z_NEED_DICT|ERR__ERROR_|ZSTD_error_)/.test(code)
    ? { _tag: "InvalidResponse", description: `the coded body is damaged: ${description}` }
    : (malformedReason({ code, description }) ?? { _tag: "Cut", description })
}

const createDecoder = (coding: string, firstByte: number): Transform => {
  const zlib = nodeZlib()
  const options = { chunkSize: 64 * 1024 }
  if (coding === "br") return zlib.createBrotliDecompress(options)
  if (coding === "zstd") return zlib.createZstdDecompress(options)
  if (coding !== "deflate") return zlib.createGunzip(options)
  // Some servers leave out the zlib wrapper (RFC 9110, 8.4.1.2), whose first byte names method 8.
  return (firstByte & 0x0f) === 8 ? zlib.createInflate(options) : zlib.createInflateRaw(options)
}

/**
 * Decodes no more than is pulled, so that a small body which unpacks to gigabytes takes no memory.
 * `onFrame` is told of each piece of a zstd frame, which costs time however few bytes it has.
 */
export const decode = (encoded: Bytes, coding: string, makeError: MakeError, onFrame: () => void): Bytes =>
  Stream.transformPull(encoded, (pull, scope) => {
    const changed = Latch.makeUnsafe()
    const wake = () => void changed.openUnsafe()
    let decoder: Transform | undefined
    let writes = 0
    const frames = coding === "zstd" ? followFrames() : undefined
    const cut = (description: string) => Effect.fail(makeError({ _tag: "Cut", description }))

    const feed = (chunks: ReadonlyArray<Uint8Array>) => {
      const bytes = Buffer.concat(chunks)
      if (bytes[0] === undefined) return
      decoder ??= createDecoder(coding, bytes[0]).on("readable", wake).on("end", wake).on("error", wake)
      for (const piece of frames?.split(bytes) ?? [bytes]) {
        if (frames) onFrame()
        writes++
        decoder.write(piece, () => {
          writes--
          wake()
        })
      }
    }
    const finish = Effect.suspend(() => {
      if (decoder === undefined) return cut(`no ${coding} data came`)
      if (frames?.isWhole() === false) return cut("the zstd data ends within a frame")
      decoder.end()
      return Effect.void
    })

    const next: Pull.Pull<readonly [Uint8Array], TransferError> = Effect.suspend(() => {
      if (decoder?.errored) return Effect.fail(makeError(reasonOfBodyError(decoder.errored)))
      const bytes: Uint8Array | null | undefined = decoder?.read()
      if (bytes) return Effect.succeed([bytes] as const)
      if (decoder?.readableEnded) return Cause.done()
      changed.closeUnsafe()
      const needsInput = writes === 0 && !decoder?.writableEnded
      return Effect.andThen(needsInput ? Pull.catchDone(Effect.map(pull, feed), () => finish) : changed.await, next)
    })
    return Effect.as(
      Scope.addFinalizer(
        scope,
        Effect.sync(() => decoder?.destroy())
      ),
      next
    )
  })
