// A part's record says which file its bytes belong to. In versions 1 and 2, the part has no gaps and all of its bytes
// count. Version 1 rests on a validator, for one request. Version 2 is for bytes that only a checksum vouches for: the
// server gave no validator, or they came from more than one place. Version 3 has the fields of either, and lists the
// ranges that count.
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { checksumKey } from "../../checksum.ts"
import { bareUrl } from "../../request.ts"
import type { Transfer } from "../../transfer.ts"
import { digestOf } from "../../digest.ts"
import { areOrdered, type Ranges } from "../ranges.ts"
import { isValidator } from "../validator.ts"
import { type FileVersion, resourceOf } from "../version.ts"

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
  const withRanges = {
    version: Schema.Literal(3),
    size: count,
    ranges: Schema.Array(Schema.Tuple([count, count])).check(Schema.makeFilter(areOrdered))
  }
  return Schema.fromJsonString(
    Schema.Union([
      Schema.Struct({ version: Schema.Literal(1), ...byValidator }),
      Schema.Struct({ version: Schema.Literal(2), ...byChecksum }),
      Schema.Struct({ ...byValidator, ...withRanges }),
      Schema.Struct({ ...byChecksum, ...withRanges })
    ])
  )
})()

/** Which file a part's bytes belong to. */
export interface Recorded extends FileVersion {
  /** With a validator: a digest of the method and URL that were asked for. */
  readonly source?: string | undefined
}

export const sourceOf = ({ request, url }: Transfer): string => digestOf(`${request.method} ${bareUrl(url)}`)

/** A record that lists more would be too large to be read. It may list fewer than there are. */
const mostRanges = 1000

export const encodeRecord = ({ checksum, resource, size, source, validator }: Recorded, ranges?: Ranges): string =>
  `${JSON.stringify({
    version: ranges ? 3 : validator === undefined ? 2 : 1,
    ...(validator === undefined ? { checksum, size } : { source, resource, validator, size, checksum }),
    ranges: ranges?.slice(0, mostRanges)
  })}\n`

/** `undefined` for a record that is damaged or of another format. */
export const decodeRecord = (text: string): { recorded: Recorded; ranges: Ranges | undefined } | undefined => {
  const record = Option.getOrUndefined(Schema.decodeUnknownOption(PartRecord)(text))
  return record && { recorded: { resource: "", ...record }, ranges: record.version === 3 ? record.ranges : undefined }
}

/** The version under which a request can add to the recorded bytes, or `undefined` if they are of another file. */
export const recordedVersion = (recorded: Recorded, transfer: Transfer): FileVersion | undefined => {
  const { resource, size, source, validator } = recorded
  // Only a GET can go on from a part.
  const checksum = transfer.checksum && transfer.request.method === "GET" ? checksumKey(transfer.checksum) : undefined
  const own = resourceOf(bareUrl(transfer.url))
  const isRenewed = checksum !== undefined && (recorded.checksum ?? checksum) === checksum && resource === own
  if (source === sourceOf(transfer) || isRenewed) return { resource, validator, size, checksum }
  return checksum !== undefined && recorded.checksum === checksum ? { resource: own, size, checksum } : undefined
}
