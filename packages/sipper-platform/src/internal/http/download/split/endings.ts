// What the end of one connection means for its server, and for the download.
import * as Effect from "effect/Effect"
import * as Result from "effect/Result"
import type { TransferError } from "../../error.ts"
import { makeRetrier, retrying } from "../../retry.ts"
import type { Assembler } from "../assembler.ts"
import type { Ending } from "./connection.ts"
import type { Connection, Pool } from "./pool.ts"

/** Some of the bytes so far may be wrong, so the file must start over. */
export interface Spoiled {
  readonly _tag: "Spoiled"
  readonly by: "a new version" | "a false range"
}

export interface Context {
  readonly assembler: Assembler
  readonly pool: Pool
  readonly now: () => number
  readonly announce: (message: string) => Effect.Effect<void>
}

export const afterConnection = /* @__PURE__ */ Effect.fnUntraced(function* (
  { announce, assembler, now, pool }: Context,
  connection: Connection,
  result: Result.Result<Ending, TransferError>
): Effect.fn.Return<Spoiled | undefined, TransferError> {
  const { position, server, start } = connection
  // Bytes from several sources are kept when only one source is in doubt, since the checksum will test them.
  const spoiled = (by: Spoiled["by"]): Spoiled | undefined =>
    assembler.checksum !== undefined && assembler.isMixed ? undefined : { _tag: "Spoiled", by }

  if (Result.isSuccess(result)) {
    if (result.success === "Finished") pool.finished(connection, now())
    else server.exclude()
    // The responses that are open may be reading the new version's bytes by now.
    return result.success === "Changed" ? spoiled("a new version") : undefined
  }

  const error = result.failure
  if (error.reason._tag === "File") return yield* error
  connection.end = position
  connection.isWaiting = true
  // A connection that fails after it has got bytes waits as a retry does. Any other failure is taken to mean that the
  // server allows no more connections.
  if (position > start && pool.connections.size > 1) {
    const delay = yield* Effect.result((yield* makeRetrier(server.source.transfer.retry)).delay(error))
    if (Result.isSuccess(delay)) {
      yield* announce(retrying(error))
      return yield* Effect.as(Effect.sleep(delay.success), undefined)
    }
  }
  server.refused(error, pool.countOn(server) - 1, { now: now(), size: assembler.size })
  return position > start && error.reason._tag === "InvalidResponse" ? spoiled("a false range") : undefined
})
