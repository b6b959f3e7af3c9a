import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { join, slice } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import type { Reply, Transfer } from "../transfer.ts"
import { downloadTo } from "./driver.ts"
import type { Target } from "./target.ts"

const readSize = 16 * 1024 * 1024

export const toMemory = (transfer: Transfer, sender: Sender<Progress>): Effect.Effect<Reply, TransferError> => {
  let kept: Array<Uint8Array> = []
  const target: Target = {
    erasable: true,
    startOver: () => Effect.sync(() => void (kept = [])),
    write: (chunks) => Effect.sync(() => void kept.push(...chunks)),
    read: ([start, end]) => Effect.sync(() => join(slice(kept, start, Math.min(end, start + readSize))))
  }
  return Effect.map(downloadTo([transfer], target, sender), (result) => ({
    body: result._tag === "NoFile" ? result.body : join(kept),
    status: result.status,
    headers: result.headers
  }))
}
