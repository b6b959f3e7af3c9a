// The step that every download is made of: one request, for the whole file or for the range from an offset on.
//
// It shares no state with other requests, writes nothing and never retries. A driver, such as `singleConnection.ts`,
// decides what to ask for, reads the bytes, and says what happens after a failure.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import { type Chunks, sizeOf, splitAt } from "../chunks.ts"
import type { OpenResponse } from "../client/response.ts"
import { sendRequest } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import type { Transfer } from "../transfer.ts"
import { decideResume, type Position, type ResumePoint, type Unusable, unusable } from "./resume.ts"

/** A response whose bytes can be used. */
export interface OpenRange extends Omit<Position, "start"> {
  /** `"Continues"`: the bytes follow the offset that was asked for. `"StartsOver"`: they begin at byte 0 of a file. */
  readonly _tag: "Continues" | "StartsOver"
  readonly status: number
  readonly headers: Headers.Headers
  /** The next bytes, without any that overlap what the caller has. It fails if the body is longer or shorter than stated. */
  readonly read: Pull.Pull<Chunks, TransferError>
}

/** After `Unusable`, a request for the whole file may still succeed. */
export type RangeResult = OpenRange | Unusable

/** What servers respond to a `Range` or an `If-Range` that they dislike. */
const refusesRange = ({ reason }: TransferError): boolean =>
  reason._tag === "Status" && [400, 406, 412, 416, 501].includes(reason.status)

/**
 * A caller that seems to have the whole file asks for its last byte. The server must still confirm the version, and a
 * range of no bytes is an error.
 */
const rangeHeaders = ({ offset, version }: ResumePoint): Headers.Input => ({
  range: `bytes=${Math.min(offset, (version.size ?? Infinity) - 1)}-`,
  "if-range": version.validator
})

const readFrom = (
  { makeError }: Transfer,
  response: OpenResponse,
  { end, start }: Position,
  offset: number
): OpenRange["read"] => {
  let position = start
  const next = Pull.catchDone(response.read, (): Pull.Pull<never, TransferError> =>
    end !== undefined && position < end
      ? Effect.fail(makeError({ _tag: "Cut", description: `${end - position} bytes are missing` }))
      : Cause.done()
  )
  const read: OpenRange["read"] = Effect.flatMap(next, (arrived): OpenRange["read"] => {
    const [, chunks] = splitAt(arrived, offset - position)
    position += sizeOf(arrived)
    if (end !== undefined && position > end) {
      return Effect.fail(makeError({ _tag: "InvalidResponse", description: "the body is longer than its headers say" }))
    }
    return sizeOf(chunks) > 0 ? Effect.succeed(chunks) : read
  })
  return read
}

/** Asks for the bytes after `from`, or without it for the whole file. The response is open until the scope ends. */
export const fetchRange = (
  transfer: Transfer,
  from: ResumePoint | undefined
): Effect.Effect<RangeResult, TransferError, Scope.Scope> =>
  sendRequest(transfer, from ? rangeHeaders(from) : {}).pipe(
    Effect.map((response): RangeResult => {
      const decision = decideResume(response, from)
      if (decision._tag === "Unusable") return decision
      const { _tag, end, total, version } = decision
      return {
        _tag,
        end,
        total,
        // Only GET has ranges.
        version: transfer.request.method === "GET" ? version : undefined,
        status: response.status,
        headers: response.headers,
        read: readFrom(transfer, response, decision, from && _tag === "Continues" ? from.offset : 0)
      }
    }),
    Effect.catchIf(
      (error) => from !== undefined && refusesRange(error),
      () => Effect.succeed(unusable("the server refused the range"))
    )
  )
