import * as Effect from "effect/Effect"
import * as FileSystem from "effect/FileSystem"
import * as Predicate from "effect/Predicate"
import * as Stream from "effect/Stream"
import { identityOf } from "../../../shared/fileIdentity.ts"
import type { MakeError, TransferError } from "../../error.ts"
import { checkBlobSize } from "../blob.ts"
import { type BodyStream, fileBytes, fromParts, statFile } from "../body.ts"
import { toBlob } from "../browser.ts"

export type ResumableBody = Blob | Uint8Array | string | { readonly path: string }

/** One version of the file that is uploaded. */
export interface Source {
  /** The path, or the name of a `File`. */
  readonly name: string | undefined
  readonly size: number
  /** Its stream fails with `Changed` if the file is no longer this version, at the latest at its end. */
  readonly slice: (start: number, end: number) => BodyStream<never, never>
}

const fromBlob = (blob: Blob, makeError: MakeError): Source => ({
  name: "name" in blob && typeof blob.name === "string" ? blob.name : undefined,
  size: blob.size,
  slice: (start, end) => fromParts([blob.slice(start, end)], undefined, makeError)
})

const fromPath = /* @__PURE__ */ Effect.fnUntraced(function* (
  path: string,
  makeError: MakeError
): Effect.fn.Return<Source, TransferError, FileSystem.FileSystem> {
  const fs = yield* FileSystem.FileSystem
  const stat = statFile(fs, path, makeError)
  const info = yield* stat
  if (info.type !== "File") return yield* makeError({ _tag: "InvalidRequest", description: `${path} is not a file` })
  const check = Effect.filterOrFail(
    stat,
    (now) => identityOf(now) === identityOf(info),
    () => makeError({ _tag: "Changed" })
  )
  return {
    name: yield* Effect.orElseSucceed(fs.realPath(path), () => path),
    size: Number(info.size),
    slice: (start, end) => ({
      bytes: Stream.onEnd(fileBytes(fs, path, makeError, { offset: start, bytesToRead: end - start }), check),
      size: end - start,
      replayable: true
    })
  }
})

export const openSource = (
  body: ResumableBody,
  makeError: MakeError
): Effect.Effect<Source, TransferError, FileSystem.FileSystem> => {
  if (body instanceof Blob) return Effect.as(checkBlobSize(body, makeError), fromBlob(body, makeError))
  if (body instanceof Uint8Array) return Effect.sync(() => fromBlob(toBlob([body]), makeError))
  const path = Predicate.hasProperty(body, "path") && !("pipe" in body) ? body.path : body
  return typeof path === "string"
    ? fromPath(path, makeError)
    : Effect.fail(makeError({ _tag: "InvalidRequest", description: "the body must be a Blob, bytes or a file's path" }))
}
