// The resume decision: whether a response's bytes continue the file that we have, begin a new one, or cannot be used.
//
// A server may ignore `Range`, ignore `If-Range`, send another range, or have a new file by now. So the decision rests
// on what the response says, never on what was asked. Bytes are joined only if the response has the same URL, strong
// validator and size as the bytes before them, and leaves no gap.
import type { ResponseHead } from "../client/response.ts"
import { byteRangeHeader, contentRange, strongValidator } from "../headers.ts"
import { digestOf } from "./digest.ts"

/** What tells one version of one file from every other. */
export interface FileVersion {
  /** A validator means something only at its own URL. This is a digest of that URL without its query, which may be signed. */
  readonly resource: string
  readonly validator: string
  readonly size?: number | undefined
}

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
}

export interface Unusable {
  readonly _tag: "Unusable"
  readonly description: string
}

export type Decision = ({ readonly _tag: "Continues" | "StartsOver" } & Position) | Unusable

export const isSameVersion = (a: FileVersion | undefined, b: FileVersion | undefined): boolean =>
  a !== undefined &&
  b !== undefined &&
  a.resource === b.resource &&
  a.validator === b.validator &&
  (a.size === undefined || b.size === undefined || a.size === b.size)

export const resourceOf = (url: string): string => digestOf(url.replace(/\?.*/s, ""))

const versionOf = (head: ResponseHead, size: number | undefined): FileVersion | undefined => {
  // In a browser, an origin whose CORS rules hide `Accept-Ranges` is unlikely to allow `If-Range` either.
  if (head.coded || (head.lengthUncertain && head.headers["accept-ranges"] === undefined)) return undefined
  const validator = strongValidator(head.headers)
  return validator === undefined ? undefined : { resource: resourceOf(head.url), validator, size }
}

export const unusable = (description: string): Unusable => ({ _tag: "Unusable", description })

const decideWithoutRange = (head: ResponseHead, from: ResumePoint | undefined): Decision => {
  if (head.status === 206) return unusable("a partial response has no Content-Range in bytes")
  const total = head.length
  const version = versionOf(head, total)
  // Some servers send the range that was asked for as a plain 200. Only the known length tells it from the whole file.
  const isWhole = total !== undefined && total === from?.version.size && isSameVersion(version, from.version)
  if (from !== undefined && !isWhole) return unusable("the response may be a slice")
  return { _tag: "StartsOver", start: 0, end: head.lengthUncertain ? undefined : total, total, version }
}

/** `from` is given when the request had a `Range`. */
export const decideResume = (head: ResponseHead, from: ResumePoint | undefined): Decision => {
  const header = byteRangeHeader(head.headers)
  if (header === undefined) return decideWithoutRange(head, from)

  const range = contentRange(header)
  if (range === undefined) return unusable("the Content-Range is invalid")
  const { end, start } = range
  if (head.coded) {
    return start === 0 && end === range.total
      ? { _tag: "StartsOver", start, end: undefined, total: undefined, version: undefined }
      : unusable("the response is a slice of coded data")
  }
  if (head.length !== undefined && head.length !== end - start) {
    return unusable("Content-Length and Content-Range disagree")
  }

  const continues = from !== undefined && isSameVersion(versionOf(head, range.total), from.version)
  const total = range.total ?? (continues ? from.version.size : undefined)
  if (total === undefined) return unusable("the response is a slice of a file of unknown size")
  if (end > total || (continues && from.offset > total)) return unusable("the file's size contradicts its validator")
  if (start > (continues ? from.offset : 0)) return unusable(`the response starts at byte ${start}`)
  const version = versionOf(head, total)
  if (end < total && version === undefined) {
    return unusable("the response is a slice, with no validator to get the rest by")
  }
  return { _tag: continues ? "Continues" : "StartsOver", start, end, total, version }
}
