import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import * as Predicate from "effect/Predicate"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"
import { identityOf } from "../../../shared/fileIdentity.ts"
import type { MakeError, TransferError } from "../../error.ts"
import { checkBlobSize } from "../blob.ts"
import { type BodyStream, fromParts, statFile } from "../body.ts"
import { toBlob } from "../browser.ts"
import { makeBlockReader } from "./blocks.ts"

export type ResumableBody = Blob | Uint8Array | string | { readonly path: string }

/** One version of the file that is uploaded. */
export interface Source {
  /** The path, or the name of a `File`. */
  readonly name: string | undefined
  readonly size: number
  /** Its stream fails with `Changed` if the file is no longer this version, at the latest at its end. */
  readonly slice: (start: number, end: number) => BodyStream<never, never>
  /** Says that nothing refers any longer to the bytes before this offset, so that their memory may be used again. */
  readonly release?: (offset: number) => void
}

const fromBlob = (blob: Blob, makeError: MakeError): Source => ({
  name: "name" in blob && typeof blob.name === "string" ? blob.name : undefined,
  size: blob.size,
  slice: (start, end) => fromParts([blob.slice(start, end)], undefined, makeError)
})

const fromPath = /* @__PURE__ */ Effect.fnUntraced(function* (
  path: string,
  makeError: MakeError
): Effect.fn.Return<Source, TransferError, FileSystem.FileSystem | Scope> {
  const fs = yield* FileSystem.FileSystem
  const stat = statFile(fs, path, makeError)
  const info = yield* stat
  if (info.type !== "File") return yield* makeError({ _tag: "InvalidRequest", description: `${path} is not a file` })
  const check = Effect.filterOrFail(
    stat,
    (now) => identityOf(now) === identityOf(info),
    () => makeError({ _tag: "Changed" })
  )
  const fileError = (cause: PlatformError) => makeError({ _tag: "File", path, cause })
  const { bytes, release } = makeBlockReader(
    yield* Effect.mapError(fs.open(path), fileError),
    Number(info.size),
    yield* Effect.scope
  )
  return {
    name: yield* Effect.orElseSucceed(fs.realPath(path), () => path),
    size: Number(info.size),
    release,
    slice: (start, end) => ({
      bytes: Stream.onEnd(Stream.mapError(bytes(start, end), fileError), check),
      size: end - start,
      replayable: true
    })
  }
})

export const openSource = (
  body: ResumableBody,
  makeError: MakeError
): Effect.Effect<Source, TransferError, FileSystem.FileSystem | Scope> => {
  if (body instanceof Blob) return Effect.as(checkBlobSize(body, makeError), fromBlob(body, makeError))
  if (body instanceof Uint8Array) return Effect.sync(() => fromBlob(toBlob([body]), makeError))
  const path = Predicate.hasProperty(body, "path") && !("pipe" in body) ? body.path : body
  return typeof path === "string"
    ? fromPath(path, makeError)
    : Effect.fail(makeError({ _tag: "InvalidRequest", description: "the body must be a Blob, bytes or a file's path" }))
}
