// The resume decision: whether a response's bytes continue the file that we have, begin a new one, or cannot be used.
//
// A server may ignore `Range`, ignore `If-Range`, send another range, or have a new file by now. So the decision rests
// on what the response says, never on what was asked. Bytes are joined only if `version.ts` allows it, and the response
// leaves no gap.
import { hiddenCut } from "../client/hiddenCut.ts"
import { isDecoded, type ResponseHead } from "../client/response.ts"
import { byteRangeHeader, contentRange, isChunked } from "../headers.ts"
import type { Transfer } from "../transfer.ts"
import { statedHash } from "./statedHash.ts"
import { isDate, strongValidator } from "./validator.ts"
import { type Selection, variantOf } from "./variant.ts"
import { canJoin, type FileVersion, isSameVersion, resourceOf } from "./version.ts"

/** Where a download can go on: it has the bytes of `version` before `offset`. */
export interface ResumePoint {
  readonly version: FileVersion
  readonly offset: number
}

/** Where a response's bytes belong in the file. */
export interface Position {
  readonly start: number
  /** The offset after its last byte. It is unknown only for a response that runs to the end of the file. */
  readonly end: number | undefined
  /** The size of the whole file. */
  readonly total: number | undefined
  /** Absent if nothing can be joined to these bytes later. */
  readonly version: FileVersion | undefined
  /** The hash that the server states for the whole file, if the caller gave none. */
  readonly stated: string | undefined
}

export interface Unusable {
  readonly _tag: "Unusable"
  readonly description: string
  readonly headers?: ResponseHead["headers"]
}

export type Decision = ({ readonly _tag: "Continues" | "StartsOver" } & Position) | Unusable

/** What the decision knows beside the response. */
export interface Asked {
  readonly transfer: Transfer
  /** Given when the request had a `Range`. */
  readonly from: ResumePoint | undefined
  /** The version that the source has sent before. */
  readonly known: FileVersion | undefined
  /** The checksum under which bytes may be joined. */
  readonly checksum: string | undefined
}

/** A date that was old enough for the first response need not be judged again. */
const validatorOf = ({ headers, status }: ResponseHead, { from }: Asked): string | undefined => {
  const date = from?.version.validator
  return status === 206 && date !== undefined && isDate(date) && headers["last-modified"] === date
    ? date
    : strongValidator(headers)
}

/**
 * A small file that arrives whole never needs the two digests, so they are taken on their first use. An object
 * literal with getters would do, but V8 then keeps all that they refer to until a full collection.
 */
class ResponseVersion implements FileVersion {
  readonly validator: string | undefined
  readonly size: number | undefined
  readonly checksum: string | undefined
  readonly stated: string | undefined
  readonly #url: string
  readonly #keptCoding: string | undefined
  readonly #selection: Selection
  #resource: string | undefined
  #variant: string | undefined

  constructor(
    { coding, headers, url }: ResponseHead,
    { checksum, known, transfer }: Asked,
    { size, stated, validator }: Pick<FileVersion, "validator" | "size" | "stated">
  ) {
    this.validator = validator
    this.size = size
    this.checksum = checksum
    this.stated = stated
    this.#url = url
    this.#keptCoding = coding === "kept" ? headers["content-encoding"] : undefined
    // The known variant is read now, or each version would keep all the earlier ones alive.
    this.#selection = { transfer, response: headers, known: known?.variant }
  }

  get resource(): string {
    return (this.#resource ??= resourceOf(this.#url, this.#keptCoding))
  }

  get variant(): string {
    return (this.#variant ??= variantOf(this.#url, this.#selection))
  }
}

const versionOf = (
  head: ResponseHead,
  asked: Asked,
  size: number | undefined,
  stated: string | undefined
): FileVersion | undefined => {
  const { headers } = head
  // In a browser, an origin whose CORS rules hide `Accept-Ranges` is unlikely to show `Content-Range`.
  const hidesRanges = head.lengthUncertain && head.status !== 206 && headers["accept-ranges"] === undefined
  const { checksum } = asked
  const validator = validatorOf(head, asked)
  if (isDecoded(head.coding) || hidesRanges || (validator ?? checksum ?? stated) === undefined) return undefined
  return new ResponseVersion(head, asked, { validator, size, stated })
}

/** The caller's checksum says all that the server's hash could. */
const statedIn = (head: ResponseHead, { transfer }: Asked, total: number | undefined, isWhole = true) =>
  transfer.checksum ? undefined : statedHash(head, { isWhole, total })

export const unusable = (description: string): Unusable => ({ _tag: "Unusable", description })

/** `NaN` if the label states none. */
const totalIn = (label = ""): number => Number(/\/\s*(\d+)/.exec(label)?.[1])

/**
 * The `Content-Range` that counts. On a 200 it has no meaning (RFC 9110, 14.4) and is often wrong, but some servers do
 * send a slice as a 200. So there it counts unless the body's length shows that it is all that the label knows of.
 */
const rangeLabel = ({ headers, length, status }: ResponseHead): string | undefined => {
  const label = byteRangeHeader(headers)
  if (label === undefined || status === 206) return label
  const [, first, last] = /^\D*(\d+)\s*-\s*(\d+)/.exec(label) ?? []
  const [start, end, total] = [Number(first), Number(last) + 1, totalIn(label)]
  // A common slip names the byte after the last, as in `bytes 0-10/10`.
  if (length === undefined) return start < end && (start > 0 || !(end > total)) ? label : undefined
  const isSlice = Number.isNaN(total)
    ? end - start === length || end > length + 1
    : total > length || (start > 0 && end - start === length)
  return isSlice ? label : undefined
}

/** The size that a whole response must have. Without a length, its label or an earlier response may have told it. */
const sizeOfWhole = (head: ResponseHead, asked: Asked): number | undefined => {
  if (head.length !== undefined || isDecoded(head.coding) || head.lengthUncertain) return head.length
  const isKnown = !isChunked(head.headers) && isSameVersion(versionOf(head, asked, undefined, undefined), asked.known)
  return totalIn(byteRangeHeader(head.headers)) || (isKnown ? asked.known?.size : undefined)
}

const decideWithoutRange = (head: ResponseHead, asked: Asked): Decision => {
  if (head.status === 206) return unusable("a partial response has no Content-Range in bytes")
  const { from } = asked
  const total = sizeOfWhole(head, asked)
  const stated = statedIn(head, asked, total)
  const version = versionOf(head, asked, total, stated)
  // Some servers send the range that was asked for as a plain 200. Only the known length tells it from the whole file.
  const isWhole = head.length !== undefined && head.length === from?.version.size && canJoin(version, from.version)
  if (from !== undefined && !isWhole) return unusable("the response may be a slice")
  return { _tag: "StartsOver", start: 0, end: head.lengthUncertain ? undefined : total, total, version, stated }
}

const locate = (head: ResponseHead, asked: Asked): Decision => {
  const label = rangeLabel(head)
  if (label === undefined) return decideWithoutRange(head, asked)

  const range = contentRange(label)
  if (range === undefined) return unusable("the Content-Range is invalid")
  const { end, start } = range
  if (isDecoded(head.coding)) {
    return start === 0 && end === range.total
      ? {
          _tag: "StartsOver",
          start,
          end: undefined,
          total: undefined,
          version: undefined,
          stated: statedIn(head, asked, undefined)
        }
      : unusable("the response is a slice of coded data")
  }
  if (head.length !== undefined && head.length !== end - start) {
    return unusable("Content-Length and Content-Range disagree")
  }

  const { from } = asked
  const stated = statedIn(head, asked, range.total, start === 0 && end === range.total)
  const continues = from !== undefined && canJoin(versionOf(head, asked, range.total, stated), from.version)
  const total = range.total ?? (continues ? from.version.size : undefined)
  if (total === undefined) return unusable("the response is a slice of a file of unknown size")
  if (end > total || (continues && from.offset > total)) return unusable("the file's size contradicts its validator")
  if (start > (continues ? from.offset : 0)) return unusable(`the response starts at byte ${start}`)
  const version = versionOf(head, asked, total, stated)
  if (end < total && version === undefined) {
    return unusable("the response is a slice, with no validator to get the rest by")
  }
  return { _tag: continues ? "Continues" : "StartsOver", start, end, total, version, stated }
}

export const decideResume = (head: ResponseHead, asked: Asked): Decision => {
  const decision = locate(head, asked)
  if (!head.hidesCut || decision._tag === "Unusable") return decision
  return (decision.end ?? decision.stated ?? asked.transfer.checksum) === undefined ? unusable(hiddenCut) : decision
}
