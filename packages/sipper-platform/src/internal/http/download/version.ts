// What proves that two pieces are of one file: the server's validator or, at the end, the caller's checksum.
import { digestOf } from "../digest.ts"
import { isDate, isSameValidator } from "./validator.ts"

/** What tells one version of one file from every other. It has a validator, a checksum or both. */
export interface FileVersion {
  /** A validator means something only at its own URL. This is a digest of that URL without its query, which may be signed. */
  readonly resource: string
  readonly validator?: string | undefined
  readonly size?: number | undefined
  /** The caller's checksum, if the download can start over when the joined bytes do not have it. */
  readonly checksum?: string | undefined
}

/** Bytes that keep their content coding are other bytes than the plain ones of that URL, so `coding` is a part of it. */
export const resourceOf = (url: string, coding?: string): string =>
  digestOf(url.replace(/\?.*/s, "") + (coding === undefined ? "" : ` ${coding}`))

/**
 * The `resource` of a cached file. Many files can be older than one date, so there the query counts too: it may be all
 * that tells apart the files that a redirect leads to.
 */
export const cachedResource = (url: string, validator: string): string =>
  isDate(validator) ? digestOf(url) : resourceOf(url)

const sizesAgree = (a: FileVersion, b: FileVersion): boolean =>
  a.size === undefined || b.size === undefined || a.size === b.size

/** `undefined` if the two validators cannot be compared. */
const validatorsAgree = (a: FileVersion, b: FileVersion): boolean | undefined =>
  a.resource === b.resource && a.validator !== undefined && b.validator !== undefined
    ? isSameValidator(a.validator, b.validator)
    : undefined

/** Whether the server says that the two are one file. */
export const isSameVersion = (a: FileVersion | undefined, b: FileVersion | undefined): boolean =>
  a !== undefined && b !== undefined && sizesAgree(a, b) && validatorsAgree(a, b) === true

/** Whether the server says that the two are one file, or does not deny it and a checksum will tell. */
export const canJoin = (a: FileVersion | undefined, b: FileVersion): boolean =>
  a !== undefined &&
  sizesAgree(a, b) &&
  (validatorsAgree(a, b) ?? (a.checksum !== undefined && a.checksum === b.checksum))
