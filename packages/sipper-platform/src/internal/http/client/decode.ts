import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import * as Latch from "effect/Latch"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Transform } from "node:stream"
import { nodeProcess } from "../../shared/environment.ts"
import { type MakeError, type Reason, rootCause, type TransferError } from "../error.ts"

type Bytes = Stream.Stream<Uint8Array, TransferError>

const namesIn = (list = ""): ReadonlyArray<string> => list.split(",").map((name) => name.trim().toLowerCase())

const isNoCoding = (name: string): boolean => name === "" || name === "identity"

/** The content codings, in the order in which the server applied them. */
export const codingsOf = (headers: Headers): ReadonlyArray<string> => {
  const names = namesIn(headers["content-encoding"])
  return names.every(isNoCoding) ? [] : names
}

/** The transfer codings but `chunked`. None was asked for, and the clients hand them on as if they were the content. */
export const transferCodingsOf = (headers: Headers): ReadonlyArray<string> =>
  namesIn(headers["transfer-encoding"]).filter((name) => name !== "chunked" && !isNoCoding(name))

/** Whether every client can decode these. With any other name in the list, `fetch` silently decodes nothing. */
export const canDecode = (codings: ReadonlyArray<string>): boolean =>
  codings.length <= 5 && codings.every((name) => ["gzip", "x-gzip", "deflate", "br"].includes(name))

export const hasDecoders = (): boolean => nodeProcess() !== undefined

/** Why a body could not be read. zlib's and brotli's error codes tell damaged data from a body that merely stops. */
export const reasonOfBodyError = (error: unknown): Reason => {
  const { code = "", description } = rootCause(error)
  return /^(Z_DATA_ERROR|Z_NEED_DICT|ERR__ERROR_)/.test(code)
    ? { _tag: "InvalidResponse", description: `the coded body is damaged: ${description}` }
    : { _tag: "Cut", description }
}

const createDecoder = (coding: string, firstByte: number): Transform => {
  const zlib = globalThis.process.getBuiltinModule("node:zlib")
  const options = { chunkSize: 64 * 1024 }
  if (coding === "br") return zlib.createBrotliDecompress(options)
  if (coding !== "deflate") return zlib.createGunzip(options)
  // Some servers leave out the zlib wrapper (RFC 9110, 8.4.1.2), whose first byte names method 8.
  return (firstByte & 0x0f) === 8 ? zlib.createInflate(options) : zlib.createInflateRaw(options)
}

/** Decodes no more than is pulled, so that a small body which unpacks to gigabytes takes no memory. */
export const decode = (encoded: Bytes, coding: string, makeError: MakeError): Bytes =>
  Stream.transformPull(encoded, (pull, scope) => {
    const changed = Latch.makeUnsafe()
    const wake = () => void changed.openUnsafe()
    let decoder: Transform | undefined
    let needsInput = true

    const feed = (chunks: ReadonlyArray<Uint8Array>) => {
      const bytes = Buffer.concat(chunks)
      if (bytes[0] === undefined) return
      decoder ??= createDecoder(coding, bytes[0]).on("readable", wake).on("end", wake).on("error", wake)
      needsInput = false
      decoder.write(bytes, () => {
        needsInput = true
        wake()
      })
    }
    const finish = Effect.suspend(() => {
      if (decoder === undefined) return Effect.fail(makeError({ _tag: "Cut", description: `no ${coding} data came` }))
      needsInput = false
      decoder.end()
      return Effect.void
    })

    const next: Pull.Pull<readonly [Uint8Array], TransferError> = Effect.suspend(() => {
      if (decoder?.errored) return Effect.fail(makeError(reasonOfBodyError(decoder.errored)))
      const bytes: Uint8Array | null | undefined = decoder?.read()
      if (bytes) return Effect.succeed([bytes] as const)
      if (decoder?.readableEnded) return Cause.done()
      changed.closeUnsafe()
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
