// Every download is made of calls of `fetchRange`. Each asks for the whole file or for one range of it.
//
// It writes nothing, changes nothing in the download and never retries. Its caller, such as `attempt.ts`,
// decides what to ask for, reads the bytes, and says what happens after a failure.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import { type Chunks, sizeOf, slice } from "../chunks.ts"
import type { Coding } from "../client/coding/body.ts"
import { mayBeCors } from "../client/cors.ts"
import { type Link, sentTo } from "../client/redirect.ts"
import { readReply } from "../client/reply.ts"
import type { OpenResponse } from "../client/response.ts"
import { sendRequest } from "../client/send.ts"
import { withConnection } from "../connectionLimit.ts"
import type { TransferError } from "../error.ts"
import { isSuccess } from "../headers.ts"
import { isTemporaryRefusal } from "../retry.ts"
import type { Reply, Transfer } from "../transfer.ts"
import { withDate } from "./dateProof.ts"
import { type RangeForm, rangeHeaders, type RangeRequest, usualForm } from "./rangeForms.ts"
import { decideResume, type Position, type Unusable, unusable } from "./resume.ts"
import { checkSlice, type SliceCheck } from "./sliceCheck.ts"
import { contradicts, isDate } from "./validator.ts"
import { variantOf } from "./variant.ts"
import { type FileVersion, isSameVersion, resourceOf } from "./version.ts"

/** A version of the file that the caller has already. */
export interface Cached extends Pick<FileVersion, "resource" | "variant"> {
  readonly validator: string
}

/** What to ask for. With neither `range` nor `unless`, it is the whole file. */
export interface Ask {
  readonly range?: RangeRequest | undefined
  readonly form?: RangeForm | undefined
  /** Makes a whole file in answer to a range `Refused`, if it may still be the range's version. */
  readonly onlyRange?: boolean | undefined
  /** Asks for the whole file only if it is no longer this version. */
  readonly unless?: Cached | undefined
  /** Asks for the whole file as a range, so that the status tells whether the server has ranges. */
  readonly probe?: boolean | undefined
  /** The version that the source has sent before. */
  readonly known?: FileVersion | undefined
  /** Sends the request to where an earlier one was redirected. */
  readonly link?: Link | undefined
  /** The checksum under which bytes may be joined. */
  readonly checksum?: string | undefined
}

/** A response whose bytes can be used. */
export interface OpenRange extends Omit<Position, "start"> {
  /** `"Continues"`: the bytes follow the offset that was asked for. `"StartsOver"`: they begin at byte 0 of a file. */
  readonly _tag: "Continues" | "StartsOver"
  readonly status: number
  readonly headers: Headers.Headers
  readonly url: string
  readonly link?: Link | undefined
  readonly coding: Coding
  /** Whether the client would pass a cut off as the body's end. */
  readonly hidesCut?: boolean | undefined
  readonly sliceCheck?: SliceCheck | undefined
  /** The next bytes, without any outside the range asked for. It fails if the body is longer or shorter than stated. */
  readonly read: Pull.Pull<Chunks, TransferError>
}

/** A response that ends the download without the file: a 304, or another status that the caller accepts. */
export interface NoFile extends Reply {
  readonly _tag: "NoFile"
}

/** The range was not served in the form in which it was asked for. */
export interface Refused {
  readonly _tag: "Refused"
}

/** After `Refused` or `Unusable`, a request for the whole file may still succeed. */
export type RangeResult = OpenRange | NoFile | Refused | Unusable

const refused: Refused = { _tag: "Refused" }

/** The statuses with which servers refuse a `Range` or an `If-Range`. */
const rangeRefusals = [204, 400, 406, 412, 416, 501]

/** Whether the error is such a refusal, by a server or by a browser. */
const refusesRange = (error: TransferError): boolean =>
  error.reason._tag === "Status"
    ? rangeRefusals.includes(error.reason.status) && !isTemporaryRefusal(error.reason)
    : mayBeCors(error)

const ignoresRange = ({ headers, status }: OpenResponse, { version: { validator } }: RangeRequest): boolean =>
  status === 200 && headers["accept-ranges"] !== "none" && (validator === undefined || !contradicts(headers, validator))

/** `max-age=0` makes a caching proxy ask the origin. */
const conditionsFor = ({ validator }: Cached): Headers.Input => ({
  [isDate(validator) ? "if-modified-since" : "if-none-match"]: validator,
  "cache-control": "max-age=0"
})

/** A redirect may lead to another file by now, and a 304 may show by its date that the file was rolled back. */
const confirm = (transfer: Transfer, { headers, status, url }: OpenResponse, cached: Cached): NoFile | Unusable => {
  const { validator } = cached
  const answered = {
    resource: resourceOf(url),
    variant: variantOf(url, { transfer, response: headers, known: cached.variant }),
    validator
  }
  return isSameVersion(answered, cached) && !contradicts(headers, validator)
    ? { _tag: "NoFile", status, headers, body: new Uint8Array() }
    : unusable("the 304 is for another file")
}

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

/** The response is open until the scope ends. */
export const fetchRange = (
  transfer: Transfer,
  { checksum, form = usualForm, link, onlyRange, probe, range, unless, known = range?.version }: Ask
): Effect.Effect<RangeResult, TransferError, Scope.Scope> => {
  const headers = range ? rangeHeaders(range, form) : probe ? { range: "bytes=0-" } : {}
  const decide = (response: OpenResponse): RangeResult => {
    const decision = decideResume(response, { transfer, from: range, known, checksum })
    if (range && onlyRange && decision._tag !== "Continues" && ignoresRange(response, range)) return refused
    if (decision._tag === "Unusable") return { ...decision, headers: response.headers }
    const { _tag, end, stated, total, version } = decision
    const wanted: Bounds = range && _tag === "Continues" ? range : { offset: 0 }
    const lacksHash = (transfer.checksum ?? stated ?? known?.stated) === undefined
    const [checked, sliceCheck] =
      lacksHash && (_tag === "Continues" || (end ?? total) !== total) ? checkSlice(transfer, response) : [response]
    const { body, method } = transfer.request
    const { coding, hidesCut, status, url } = response
    return {
      _tag,
      status,
      headers: response.headers,
      url,
      link: response.link,
      coding,
      hidesCut,
      sliceCheck,
      end: end === undefined ? end : Math.min(end, wanted.end ?? end),
      total,
      stated,
      // Only GET has ranges, and a body may select the file.
      version: method === "GET" && body._tag === "Empty" ? version : undefined,
      read: readFrom(transfer, checked, decision, wanted)
    }
  }
  const conditions = unless && conditionsFor(unless)
  const result = Effect.flatMap(
    sendRequest(link ? sentTo(transfer, link) : transfer, { headers, conditions, link }),
    (response): Effect.Effect<RangeResult, TransferError> => {
      if (isSuccess(response.status)) {
        if (range === undefined) return Effect.succeed(decide(response))
        const dated = withDate(response, range.version, () =>
          withConnection(transfer, Effect.scoped(fetchRange(transfer, { link, known })))
        )
        return Effect.map(dated, (result) => ("_tag" in result ? result : decide(result)))
      }
      if (unless && response.status === 304) return Effect.succeed(confirm(transfer, response, unless))
      // We added the `Range`, so its refusal is ours to handle, even if the caller's `acceptStatus` allows the status.
      if ("range" in headers && rangeRefusals.includes(response.status)) return Effect.succeed(refused)
      return Effect.map(readReply(transfer, response), (reply) => ({ _tag: "NoFile", ...reply }))
    }
  )
  return "range" in headers ? Effect.catchIf(result, refusesRange, () => Effect.succeed(refused)) : result
}
