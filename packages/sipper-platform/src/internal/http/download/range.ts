// Every download is made of calls of `fetchRange`. Each makes one request, for the whole file or for one range of it.
//
// It writes nothing, changes nothing in the download and never retries. A driver, such as `singleConnection.ts`,
// decides what to ask for, reads the bytes, and says what happens after a failure.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import { type Chunks, sizeOf, slice } from "../chunks.ts"
import type { OpenResponse } from "../client/response.ts"
import { sendRequest } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import type { Transfer } from "../transfer.ts"
import { decideResume, type Position, type ResumePoint, type Unusable, unusable } from "./resume.ts"

/** The bytes of `version` from `offset` on and before `end`. With no `end`, they run to the end of the file. */
export interface RangeRequest extends ResumePoint {
  readonly end?: number | undefined
}

/** A response whose bytes can be used. */
export interface OpenRange extends Omit<Position, "start"> {
  /** `"Continues"`: the bytes follow the offset that was asked for. `"StartsOver"`: they begin at byte 0 of a file. */
  readonly _tag: "Continues" | "StartsOver"
  readonly status: number
  readonly headers: Headers.Headers
  /** The next bytes, without any outside the range asked for. It fails if the body is longer or shorter than stated. */
  readonly read: Pull.Pull<Chunks, TransferError>
}

/** After `Unusable`, a request for the whole file may still succeed. */
export type RangeResult = OpenRange | Unusable

/** Whether the status is one with which servers refuse a `Range` or an `If-Range`. */
const refusesRange = ({ reason }: TransferError): boolean =>
  reason._tag === "Status" && [400, 406, 412, 416, 501].includes(reason.status)

/**
 * A caller that seems to have the whole file asks for its last byte. The server must still confirm the version, and a
 * range of no bytes is an error.
 */
const rangeHeaders = ({ end, offset, version }: RangeRequest): Headers.Input => ({
  range: `bytes=${Math.min(offset, (version.size ?? Infinity) - 1)}-${end === undefined ? "" : end - 1}`,
  "if-range": version.validator
})

type Bounds = Pick<RangeRequest, "offset" | "end">

const readFrom = (
  { makeError }: Transfer,
  response: OpenResponse,
  { end, start }: Position,
  wanted: Bounds
): OpenRange["read"] => {
  const limit = wanted.end ?? Infinity
  let position = start
  // A body that ends at the limit is read to its end, which frees its connection. One that goes on is left there.
  const isPastLimit = (): boolean => position >= limit && end !== limit
  const arrivals = Effect.suspend(() => (isPastLimit() ? Cause.done() : response.read))
  const next = Pull.catchDone(arrivals, (): Pull.Pull<never, TransferError> =>
    end !== undefined && position < Math.min(end, limit)
      ? Effect.fail(makeError({ _tag: "Cut", description: `${end - position} bytes are missing` }))
      : Cause.done()
  )
  const read: OpenRange["read"] = Effect.flatMap(next, (arrived): OpenRange["read"] => {
    const chunks = slice(arrived, wanted.offset - position, limit - position)
    position += sizeOf(arrived)
    if (end !== undefined && position > end) {
      return Effect.fail(makeError({ _tag: "InvalidResponse", description: "the body is longer than its headers say" }))
    }
    return sizeOf(chunks) > 0 ? Effect.succeed(chunks) : read
  })
  return read
}

/** Asks for a range, or without one for the whole file. The response is open until the scope ends. */
export const fetchRange = (
  transfer: Transfer,
  range: RangeRequest | undefined
): Effect.Effect<RangeResult, TransferError, Scope.Scope> =>
  sendRequest(transfer, range ? rangeHeaders(range) : {}).pipe(
    Effect.map((response): RangeResult => {
      const decision = decideResume(response, range)
      if (decision._tag === "Unusable") return decision
      const { _tag, end, total, version } = decision
      const wanted: Bounds = range && _tag === "Continues" ? range : { offset: 0 }
      return {
        _tag,
        end: end === undefined ? end : Math.min(end, wanted.end ?? end),
        total,
        // Only GET has ranges.
        version: transfer.request.method === "GET" ? version : undefined,
        status: response.status,
        headers: response.headers,
        read: readFrom(transfer, response, decision, wanted)
      }
    }),
    Effect.catchIf(
      (error) => range !== undefined && refusesRange(error),
      () => Effect.succeed(unusable("the server refused the range"))
    )
  )
