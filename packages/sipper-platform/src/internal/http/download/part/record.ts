// A part's record says which file its bytes belong to. Version 1 rests on a validator, for one request. Version 2 is for
// bytes that only a checksum vouches for: the server gave no validator, or they came from more than one place.
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { isValidator } from "../validator.ts"
import type { FileVersion } from "../version.ts"

const PartRecord = /* @__PURE__ */ (() => {
  const size = Schema.optional(Schema.Int.check(Schema.isGreaterThanOrEqualTo(0)))
  return Schema.fromJsonString(
    Schema.Union([
      Schema.Struct({
        version: Schema.Literal(1),
        source: Schema.String,
        resource: Schema.String,
        validator: Schema.String.check(Schema.makeFilter(isValidator)),
        size,
        checksum: Schema.optional(Schema.String)
      }),
      Schema.Struct({ version: Schema.Literal(2), checksum: Schema.String, size })
    ])
  )
})()

/** The download that looks at a record. */
export interface Owner {
  /** A digest of the method and URL that were asked for. */
  readonly source: string
  /** The `resource` of that URL. */
  readonly resource: string
  readonly checksum: string | undefined
}

export const encodeRecord = ({ source }: Owner, { checksum, resource, size, validator }: FileVersion): string =>
  `${JSON.stringify(
    validator === undefined
      ? { version: 2, checksum, size }
      : { version: 1, source, resource, validator, size, checksum }
  )}\n`

export interface Recorded {
  readonly version: FileVersion
  /** Whether the record rests on a validator of another request, so that it must be replaced before the part grows. */
  readonly isForeign: boolean
}

/** `undefined` for a record that is damaged, of another format or for another file. */
export const decodeRecord = (text: string, { checksum, ...owner }: Owner): Recorded | undefined => {
  const record = Option.getOrUndefined(Schema.decodeUnknownOption(PartRecord)(text))
  if (record === undefined) return undefined
  const { size } = record
  if (record.version === 1) {
    const { resource, source, validator } = record
    const isRenewed =
      checksum !== undefined && (record.checksum ?? checksum) === checksum && resource === owner.resource
    if (source === owner.source || isRenewed) {
      return { version: { resource, validator, size, checksum }, isForeign: source !== owner.source }
    }
  }
  return checksum !== undefined && record.checksum === checksum
    ? { version: { resource: owner.resource, size, checksum }, isForeign: record.version === 1 }
    : undefined
}
