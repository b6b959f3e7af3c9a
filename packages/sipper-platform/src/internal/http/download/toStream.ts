import { createHasher } from "#hash"
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import type { Hasher } from "../../shared/hash/hasher.ts"
import { type Chunks, sizeOf, splitAt } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import { isSameVersion, resourceOf, type Version } from "./resume.ts"
import { receive, type Target } from "./singleConnection.ts"
import { bareUrl } from "../request.ts"
import type { Transfer } from "../transfer.ts"

/**
 * A reader cannot give bytes back. When the download starts over, what the reader already has is skipped, if it is
 * provably the same: by the validator, or by a hash where there is none or a redirect may pick another mirror next time.
 */
const handOver = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  sender: Sender<Progress>,
  emit: (chunks: Chunks) => Effect.Effect<unknown>
) {
  const changed = Effect.suspend(() => transfer.blame({ _tag: "Changed" }))
  const ownResource = resourceOf(bareUrl(transfer.url))
  let first: Version | undefined
  let given = 0
  let position = 0
  /** A hash of this pass from its start. */
  let running: Hasher | undefined
  /** While a pass catches up: the digest of what was given, and a hash of what is skipped in its place. */
  let proof: { readonly digest: string; readonly skipped: Hasher } | undefined

  const target: Target = {
    erasable: false,
    begin: (version) =>
      Effect.suspend(() => {
        position = 0
        if (given === 0) first = version?.resource === ownResource ? version : undefined
        else if (first !== undefined && !isSameVersion(first, version)) return changed
        const digest = given === 0 ? undefined : (proof?.digest ?? running?.digest())
        proof = digest === undefined ? undefined : { digest, skipped: createHasher("sha256") }
        running = first === undefined ? createHasher("sha256") : undefined
        return Effect.void
      }),
    write: (chunks) =>
      Effect.suspend(() => {
        const [old, fresh] = splitAt(chunks, given - position)
        for (const chunk of chunks) running?.update(chunk)
        for (const chunk of old) proof?.skipped.update(chunk)
        position += sizeOf(chunks)
        if (position < given) return Effect.void
        if (proof !== undefined && proof.skipped.digest() !== proof.digest) return changed
        proof = undefined
        given = position
        return Effect.asVoid(emit(fresh))
      })
  }

  yield* receive(transfer, target, { send: (event) => (event.completed < given ? Effect.void : sender.send(event)) })
  if (position < given) return yield* changed
})

export const toStream = (transfer: Transfer, sender: Sender<Progress>): Stream.Stream<Uint8Array, TransferError> =>
  Stream.unwrap(
    Effect.gen(function* () {
      const queue = yield* Queue.bounded<Chunks, TransferError | Cause.Done>(0)
      yield* handOver(transfer, sender, (chunks) => Queue.offer(queue, chunks)).pipe(
        Queue.into(queue),
        Effect.forkScoped
      )
      return Stream.flattenIterable(Stream.fromQueue(queue))
    })
  )
