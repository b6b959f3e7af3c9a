import * as Effect from "effect/Effect"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress, waitingProgress } from "../../shared/progress.ts"
import type { Assembler } from "./assembler.ts"

/** Reports how much of the file there is. Bytes that come twice count once. */
export interface Report {
  readonly bytes: Effect.Effect<void>
  /** The same, with the reason why no bytes move. */
  readonly message: (message: string) => Effect.Effect<void>
  /** Makes sure that the last event has the file's size as its total, and no message. */
  readonly done: Effect.Effect<void>
}

export const makeReport = (assembler: Assembler, sender: Sender<Progress>): Report => {
  let last: Progress | undefined
  const send = (progress: Progress): Effect.Effect<void> => sender.send((last = progress))
  const current = (): Progress => bytesProgress(assembler.size, assembler.total)
  return {
    bytes: Effect.suspend(() => send(current())),
    message: (message) => send(waitingProgress(assembler.size, assembler.total, message)),
    done: Effect.suspend(() => {
      const { size } = assembler
      const isReported = last?.completed === size && last.total === size && last.message === undefined
      return isReported ? Effect.void : send(bytesProgress(size, size))
    })
  }
}
