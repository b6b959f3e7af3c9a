// A part's record says which file its bytes belong to, and which of them are on the disk. It rests on the server's word, for
// one request, or else on a checksum: the server gave none, or the bytes came from more than one place.
//
// Version 4 is written. Versions 1 to 3 do not know what selected the file, and in 1 and 2 all of the part counts.
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { checksumKey } from "../../checksum.ts"
import { bareUrl } from "../../request.ts"
import type { Transfer } from "../../transfer.ts"
import { digestOf } from "../../../shared/digest.ts"
import { areOrdered, type Ranges } from "../ranges.ts"
import { isStatedHash } from "../statedHash.ts"
import { isValidator } from "../validator.ts"
import { assumedVariant, type FileVersion, resourceOf } from "../version.ts"

const PartRecord = /* @__PURE__ */ (() => {
  const count = Schema.Int.check(Schema.isGreaterThanOrEqualTo(0))
  const byValidator = {
    source: Schema.String,
    resource: Schema.String,
    validator: Schema.String.check(Schema.makeFilter(isValidator)),
    size: Schema.optional(count),
    checksum: Schema.optional(Schema.String)
  }
  const byChecksum = { checksum: Schema.String, size: Schema.optional(count) }
  const ranges = Schema.Array(Schema.Tuple([count, count])).check(Schema.makeFilter(areOrdered))
  const stated = Schema.String.check(Schema.makeFilter(isStatedHash))
  const current = { version: Schema.Literal(4), ...byValidator, variant: Schema.String, ranges }
  return Schema.fromJsonString(
    Schema.Union([
      Schema.Struct({ version: Schema.Literal(1), ...byValidator }),
      Schema.Struct({ version: Schema.Literal(2), ...byChecksum }),
      Schema.Struct({ version: Schema.Literal(3), ...byValidator, ranges }),
      Schema.Struct({ ...current, stated: Schema.optional(stated) }),
      Schema.Struct({ ...current, stated, validator: Schema.optional(Schema.Never) }),
      Schema.Struct({ version: Schema.Literals([3, 4]), ...byChecksum, ranges })
    ])
  )
})()

/** Which file a part's bytes belong to. */
export interface Recorded extends FileVersion {
  /** With a validator or a stated hash: a digest of the request. */
  readonly source?: string | undefined
}

const requestLine = ({ request, url }: Transfer): string => `${request.method} ${bareUrl(url)}`

/** With other `Accept` headers, a request is for another file, whatever its validator. */
export const sourceOf = (transfer: Transfer): string => {
  const { accept, "accept-language": language } = transfer.request.headers
  return digestOf([requestLine(transfer), accept, language].join("\n"))
}

/** A record that lists more would be too large to be read. It may list fewer than there are. */
const mostRanges = 1000

export const encodeRecord = (recorded: Recorded, ranges: Ranges): string => {
  const { checksum, resource, size, source, stated, validator, variant } = recorded
  const proof = (validator ?? stated) === undefined ? {} : { source, resource, variant, validator, stated }
  return `${JSON.stringify({ version: 4, ...proof, size, checksum, ranges: ranges.slice(0, mostRanges) })}\n`
}

/** `undefined` for a record that is damaged or of another format. One of an older version is converted for `transfers`. */
export const decodeRecord = (
  text: string,
  transfers: ReadonlyArray<Transfer>
): { recorded: Recorded; ranges: Ranges | undefined } | undefined => {
  const record = Option.getOrUndefined(Schema.decodeUnknownOption(PartRecord)(text))
  if (record === undefined) return undefined
  const recorded: Recorded = { resource: "", variant: "", ...record }
  const asked = transfers.find((transfer) => digestOf(requestLine(transfer)) === recorded.source)
  return {
    recorded: asked
      ? { ...recorded, source: sourceOf(asked), variant: assumedVariant(recorded.resource, asked) }
      : recorded,
    ranges: "ranges" in record ? record.ranges : undefined
  }
}

/** The version under which a request can add to the recorded bytes, or `undefined` if they are of another file. */
export const recordedVersion = (recorded: Recorded, transfer: Transfer): FileVersion | undefined => {
  const { resource, size, source, stated, validator, variant } = recorded
  // Only a GET can go on from a part.
  const checksum = transfer.checksum && transfer.request.method === "GET" ? checksumKey(transfer.checksum) : undefined
  const own = resourceOf(bareUrl(transfer.url))
  const isRenewed = checksum !== undefined && (recorded.checksum ?? checksum) === checksum && resource === own
  if (source === sourceOf(transfer) || isRenewed) return { resource, variant, validator, size, checksum, stated }
  const hasChecksum = checksum !== undefined && recorded.checksum === checksum
  return hasChecksum ? { resource: own, variant: "", size, checksum } : undefined
}
