import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { isValidator } from "../../headers.ts"
import type { FileVersion } from "../resume.ts"

const PartRecord = /* @__PURE__ */ (() =>
  Schema.fromJsonString(
    Schema.Struct({
      version: Schema.Literal(1),
      source: Schema.String,
      resource: Schema.String,
      validator: Schema.String.check(Schema.makeFilter(isValidator)),
      size: Schema.optional(Schema.Int.check(Schema.isGreaterThanOrEqualTo(0)))
    })
  ))()

/** The record's `source` is a digest of the method and URL that were asked for. */
export const encodeRecord = (requestDigest: string, fileVersion: FileVersion): string =>
  `${JSON.stringify({ version: 1, source: requestDigest, ...fileVersion })}\n`

/** `undefined` for a record that is damaged, of another format or for another request. */
export const decodeRecord = (text: string, requestDigest: string): FileVersion | undefined => {
  const record = Option.getOrUndefined(Schema.decodeUnknownOption(PartRecord)(text))
  return record?.source === requestDigest
    ? { resource: record.resource, validator: record.validator, size: record.size }
    : undefined
}
