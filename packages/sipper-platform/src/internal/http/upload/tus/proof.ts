// A later run may continue an upload only if the bytes on the server are still the file's. A size and a time do not prove
// that, and a Blob has no time. So bytes are hashed before they are sent, and a later run hashes them again.
//
// The hash is a chain, so that it can be stored and carried on: each link is the SHA-256 of the last link's hex and the
// next block of the file.
import { createHasher } from "#hash"
import * as Effect from "effect/Effect"
import * as Stream from "effect/Stream"
import type { TransferError } from "../../error.ts"
import type { Source } from "./source.ts"

/** Stored digests depend on this size, so it cannot change. */
const blockSize = 1024 * 1024

/** The hash of a file's first `hashed` bytes. */
export interface Proof {
  readonly hashed: number
  readonly digest: string
}

export const emptyProof: Proof = { hashed: 0, digest: "" }

/** Carries a proof on, block by block, until it covers the bytes before `end`. */
export const extendProof = /* @__PURE__ */ Effect.fnUntraced(function* (
  source: Source,
  from: Proof,
  end: number,
  onBlock: (hashed: number) => Effect.Effect<void> = () => Effect.void
): Effect.fn.Return<Proof, TransferError> {
  let { digest, hashed } = from
  while (hashed < Math.min(end, source.size)) {
    const hasher = createHasher("sha256")
    const blockEnd = Math.min(hashed + blockSize, source.size)
    hasher.update(new TextEncoder().encode(digest))
    yield* Stream.runForEach(source.slice(hashed, blockEnd).bytes, (bytes) => Effect.succeed(hasher.update(bytes)))
    digest = hasher.digest()
    hashed = blockEnd
    yield* onBlock(hashed)
  }
  return { digest, hashed }
})
