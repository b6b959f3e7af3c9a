import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import { inBrowser, inNode } from "../../shared/environment.ts"
import { type MakeError, rootCause, type TransferError } from "../error.ts"

/** It fails if the Blob stands for a file that has changed or is gone. */
export const readBlob = (blob: Blob, makeError: MakeError): Effect.Effect<Uint8Array, TransferError> =>
  Effect.tryPromise({
    try: async () => new Uint8Array(await blob.arrayBuffer()),
    catch: (error) => {
      const description = `cannot read the Blob, whose file may have changed: ${rootCause(error).description}`
      return makeError({ _tag: "InvalidRequest", description })
    }
  })

/** Read slice by slice: Node's `Blob.stream()` reads ahead without limit. */
export const blobBytes = (blob: Blob, makeError: MakeError): Stream.Stream<Uint8Array, TransferError> => {
  const step = 1024 * 1024
  const read = (start: number) =>
    Effect.map(readBlob(blob.slice(start, start + step), makeError), (bytes) => [bytes, start + step] as const)
  return Stream.unfold(0, (start) => (start < blob.size ? read(start) : Effect.undefined))
}

const marker = "the end of the Blob"

/**
 * For a file of 4 GiB or more, Node's `openAsBlob` gives a Blob whose size has wrapped around, and so only the file's start
 * would be sent. Text that is appended to such a Blob comes after the whole file, and not at `size`.
 */
export const checkBlobSize = (blob: Blob, makeError: MakeError): Effect.Effect<void, TransferError> => {
  // Node cannot slice a Blob from 4 GiB on.
  if (!inNode() || inBrowser() || blob.size + marker.length >= 2 ** 32) return Effect.void
  const description = "Node cuts a Blob of 4 GiB or more short: upload the file by its path, outside a form"
  return Effect.flatMap(readBlob(new Blob([blob, marker]).slice(blob.size), makeError), (found) =>
    new TextDecoder().decode(found) === marker ? Effect.void : makeError({ _tag: "InvalidRequest", description })
  )
}
