// Finds the hash that a server states for a file. A hash that may be of other bytes than the caller gets is left out, since
// it would fail a good download.
import type { Headers } from "effect/http/Headers"
import { base64ToHex, hexLength } from "../checksum.ts"
import type { ResponseHead } from "../client/response.ts"

/** The algorithms, from the one to prefer. */
const preferred = ["sha256", "sha512", "sha384", "sha1", "md5", "crc64nvme", "crc32c", "crc32"] as const

const lengths = { ...hexLength, crc64nvme: 16, crc32c: 8, crc32: 8 }

/** An algorithm's name and a digest, as a header has them. */
type Claim = readonly [name: string, digest: string | undefined]

/** Reads a list such as `sha-256=:…:, md5=…`. */
const listed = (header: string | undefined): ReadonlyArray<Claim> =>
  (header?.split(",") ?? []).map((item) => {
    const [, name = "", digest] = /^\s*([\w-]+)=:?([^:;\s]*)/.exec(item) ?? []
    return [name.toLowerCase().replace(/^sha$/, "sha1").replace("-", ""), digest]
  })

/** The digest in hex, if it has this length. Some servers send hex where base64 is due. */
const toHex = (digest: string, length: number): string | undefined => {
  if (digest.length === length && /^[\da-f]+$/i.test(digest)) return digest.toLowerCase()
  const hex = base64ToHex(digest)
  return hex?.length === length ? hex : undefined
}

/** Google's hashes are of the object as it is stored, and the store may unpack it for a client. */
const ofGoogle = (headers: Headers, total: number | undefined): ReadonlyArray<Claim> => {
  const coding = headers["content-encoding"] ?? "identity"
  const size = headers["x-goog-stored-content-length"]
  const isAsStored =
    (headers["x-goog-stored-content-encoding"] ?? coding) === coding &&
    headers["x-guploader-response-body-transformations"] === undefined &&
    (size === undefined || total === undefined || Number(size) === total)
  return isAsStored ? listed(headers["x-goog-hash"]) : []
}

/** For an object that was uploaded in parts, S3 may state a hash of their hashes. Its tag then ends in their number. */
const ofS3 = (headers: Headers): ReadonlyArray<Claim> => {
  const type = headers["x-amz-checksum-type"]
  const isOfParts = type === undefined ? /-\d+"?$/.test(headers["etag"] ?? "") : type !== "FULL_OBJECT"
  return isOfParts ? [] : preferred.map((name) => [name, headers[`x-amz-checksum-${name}`]])
}

/** Whether a proxy has changed the body, and may have passed on the hash of the original. */
const isTransformed = ({ headers, status }: ResponseHead): boolean =>
  status === 203 || /(^|,)\s*214 /.test(headers["warning"] ?? "")

/** What the response holds of its file. */
export interface Extent {
  readonly isWhole: boolean
  readonly total: number | undefined
}

/** The claims about the bytes as they were sent, with their content coding. */
const ofSentBytes = ({ headers, method }: ResponseHead, { isWhole, total }: Extent): ReadonlyArray<Claim> => {
  const standard = [headers["repr-digest"], headers["digest"], isWhole ? headers["content-digest"] : undefined]
  // A store gives a strong tag and a length. A CDN that packs or unpacks the body takes both away, but not the store's hash.
  if (headers["etag"]?.startsWith("W/") && total === undefined) return standard.flatMap(listed)
  // On a slice, these are of the slice for one server and of the file for another.
  const ofBody = isWhole ? [["md5", headers["content-md5"]] as const, ...(method === "GET" ? ofS3(headers) : [])] : []
  const ofObject = [["md5", headers["x-ms-blob-content-md5"]] as const, ...ofGoogle(headers, total)]
  return [...standard.flatMap(listed), ...ofBody, ...(method === "GET" ? ofObject : [])]
}

const mayStateHash = (headers: Headers): boolean =>
  /digest|md5|x-goog-hash|x-amz-checksum-/.test(Object.keys(headers).join())

/** The best of the claims, if the caller gets the bytes as they were sent. */
const best = (head: ResponseHead, getClaims: () => ReadonlyArray<Claim>): string | undefined => {
  const { coding, headers, isMislabelled, length, lengthUncertain } = head
  // Where a browser may have hidden a coding, only the length can show at the end that there was none.
  const isAsSent = (coding === "none" || coding === "kept") && !isMislabelled && !(lengthUncertain && !length)
  if (!isAsSent || !mayStateHash(headers)) return undefined
  const claims = getClaims()
  return preferred.flatMap((algorithm) =>
    claims.flatMap(([name, digest]) => {
      const hex = name === algorithm && digest !== undefined ? toHex(digest, lengths[algorithm]) : undefined
      return hex === undefined ? [] : [`${algorithm}:${hex}`]
    })
  )[0]
}

/** The hash of the whole file as the caller gets it, in the form `<algorithm>:<hex>`. */
export const statedHash = (head: ResponseHead, extent: Extent): string | undefined => {
  const { coding, length, link, method, status } = head
  // An empty answer to any other request than a GET may describe what that request stored.
  if (isTransformed(head) || (length === 0 && (method !== "GET" || status === 204))) return undefined

  // Hugging Face states the SHA-256 of the plain file on its redirect. For a small file it is a shorter id of git's.
  const linked = /^"?([\da-f]{64})"?$/.exec(link?.redirectHeaders["x-linked-etag"] ?? "")?.[1]
  if (linked !== undefined && coding !== "kept") return `sha256:${linked}`

  return best(head, () => ofSentBytes(head, extent))
}

/** The hash that a slice states for its own body. Some caches put the whole file's there. */
export const sliceHash = (head: ResponseHead): string | undefined =>
  isTransformed(head)
    ? undefined
    : best(head, () => [...listed(head.headers["content-digest"]), ["md5", head.headers["content-md5"]]])

/** Whether the text is in that form. */
export const isStatedHash = (text: string): boolean =>
  preferred.some((algorithm) => new RegExp(`^${algorithm}:[\\da-f]{${lengths[algorithm]}}$`).test(text))
