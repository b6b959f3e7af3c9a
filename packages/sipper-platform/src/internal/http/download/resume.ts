import type { Head } from "../client/response.ts"
import { digestOf } from "../../shared/hash/digest.ts"
import { byteRangeLabel, contentRange, strongValidator } from "../headers.ts"

/** What tells one version of one file from every other. */
export interface Version {
  /** A validator means something only at its own URL. This is a digest of that URL without its query, which is signed. */
  readonly resource: string
  readonly validator: string
  readonly size?: number | undefined
}

/** The first `size` bytes of a file. Without a version, nothing can be joined to them. */
export interface Held {
  readonly version: Version | undefined
  readonly size: number
}

export const isSameVersion = (a: Version | undefined, b: Version | undefined): boolean =>
  a !== undefined &&
  b !== undefined &&
  a.resource === b.resource &&
  a.validator === b.validator &&
  (a.size === undefined || b.size === undefined || a.size === b.size)

/** Where a response's bytes belong in the file. */
export interface Placement {
  /** Whether they join what is held. If not, they start a new file. */
  readonly joins: boolean
  readonly start: number
  readonly end: number | undefined
  readonly total: number | undefined
  readonly version: Version | undefined
}

export const resourceOf = (url: string): string => digestOf(url.replace(/\?.*/s, ""))

const versionOf = (head: Head, size: number | undefined): Version | undefined => {
  // An origin that does not show `Accept-Ranges` to a page is unlikely to allow it an `If-Range`.
  if (head.coded || (head.guessed && head.headers["accept-ranges"] === undefined)) return undefined
  const validator = strongValidator(head.headers)
  return validator === undefined ? undefined : { resource: resourceOf(head.url), validator, size }
}

/**
 * Places a response by what it says, not by what was asked, or says why it cannot be used. `held` is given when the
 * request had a `Range`.
 */
export const place = (head: Head, held: Held | undefined): Placement | string => {
  const label = byteRangeLabel(head.headers)
  if (label === undefined) {
    if (head.status === 206) return "a partial response has no Content-Range in bytes"
    const total = head.length
    const version = versionOf(head, total)
    // Some servers send the slice that was asked for as a plain 200. Only the known length tells it from the whole.
    const isWhole = total !== undefined && total === held?.version?.size && isSameVersion(version, held.version)
    if (held !== undefined && !isWhole) return "the response may be a slice"
    return { joins: false, start: 0, end: head.guessed ? undefined : total, total, version }
  }

  const slice = contentRange(label)
  if (slice === undefined) return "the Content-Range is invalid"
  const { end, start } = slice
  if (head.coded) {
    return start === 0 && end === slice.total
      ? { joins: false, start, end: undefined, total: undefined, version: undefined }
      : "the response is a slice of coded data"
  }
  if (head.length !== undefined && head.length !== end - start) return "Content-Length and Content-Range disagree"

  const joins = held !== undefined && isSameVersion(versionOf(head, slice.total), held.version)
  const total = slice.total ?? (joins ? held.version?.size : undefined)
  if (total === undefined) return "the response is a slice of a file of unknown size"
  if (end > total || (joins && held.size > total)) return "the file's size contradicts its validator"
  if (start > (joins ? held.size : 0)) return `the response starts at byte ${start}`
  const version = versionOf(head, total)
  if (end < total && version === undefined) return "the response is a slice, with no validator to get the rest by"
  return { joins, start, end, total, version }
}
