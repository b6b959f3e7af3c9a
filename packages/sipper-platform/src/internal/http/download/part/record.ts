import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { isValidator } from "../../headers.ts"
import type { Version } from "../resume.ts"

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

/** `source` is a digest of the URL that was asked for. */
export const encodeRecord = (source: string, version: Version): string =>
  `${JSON.stringify({ version: 1, source, ...version })}\n`

/** `undefined` for a record that is damaged, of another format or of another source. */
export const decodeRecord = (text: string, source: string): Version | undefined => {
  const record = Option.getOrUndefined(Schema.decodeUnknownOption(PartRecord)(text))
  return record?.source === source
    ? { resource: record.resource, validator: record.validator, size: record.size }
    : undefined
}
