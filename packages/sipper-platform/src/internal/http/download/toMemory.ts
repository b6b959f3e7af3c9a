import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { type Chunks, join, slice } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import type { Reply, Transfer } from "../transfer.ts"
import { downloadTo } from "./driver.ts"
import type { Target } from "./target.ts"

const readSize = 16 * 1024 * 1024

/** A small body often comes as one chunk with a buffer of its own, which needs no copy. */
const whole = (chunks: Chunks): Uint8Array<ArrayBuffer> => {
  const [first] = chunks
  const buffer = chunks.length === 1 ? first?.buffer : undefined
  return buffer instanceof ArrayBuffer && buffer.byteLength === first?.length ? new Uint8Array(buffer) : join(chunks)
}

export const toMemory = (transfer: Transfer, sender: Sender<Progress>): Effect.Effect<Reply, TransferError> => {
  let kept: Array<Uint8Array> = []
  const target: Target = {
    erasable: true,
    startOver: () => ((kept = []), Effect.void),
    write: (chunks) => (kept.push(...chunks), Effect.void),
    read: ([start, end]) => Effect.sync(() => join(slice(kept, start, Math.min(end, start + readSize))))
  }
  return Effect.map(downloadTo([transfer], target, sender), (result) => ({
    body: result._tag === "NoFile" ? result.body : whole(kept),
    status: result.status,
    headers: result.headers
  }))
}
