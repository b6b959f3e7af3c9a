// Some servers label a compressed file, such as a `.tar.gz`, with its own compression as the content coding. To undo
// that coding would give another file than the one that was published.
import type { Headers } from "effect/http/Headers"
import type { Transfer } from "../../transfer.ts"
import { suffixesOf } from "./names.ts"

/** The last two suffixes of a name, in lower case: `["tar", "gz"]`. */
const lastSuffixes = (name: string): readonly [inner: string | undefined, outer: string] => {
  const [, inner, outer = ""] = /(?:\.(\w+))?\.(\w+)$/.exec(name.slice(-40).toLowerCase()) ?? []
  return [inner ?? (outer.startsWith("t") ? "tar" : undefined), outer]
}

/**
 * Whether the names and the type say that the file itself is compressed with `coding`. A name such as `data.json.gz`
 * alone does not: people publish JSON in that way for clients to decode.
 */
export const isArchive = (transfer: Transfer, coding: string, url: string, headers: Headers): boolean => {
  const { destination, request } = transfer
  if (destination === undefined && request.method !== "GET") return false
  const [, saved] = lastSuffixes(destination ?? "")
  if (suffixesOf(coding).includes(saved)) return true

  const offered = (headers["content-disposition"] ?? "").split(/["';]/)
  const contents = [transfer.url.pathname, url.replace(/[?#].*/s, ""), ...offered]
    .map((name) => lastSuffixes(name.trim()))
    .flatMap(([inner, outer]) => (suffixesOf(coding).includes(outer) ? [inner] : []))
  // Who saves `a.tar.gz` as `a.tar` wants it unpacked.
  if (contents.includes(saved)) return false
  const type = /^application\/(?:x-)?([\w-]+)/i.exec(headers["content-type"] ?? "")?.[1]?.toLowerCase()
  return contents.includes("tar") || (destination !== undefined && type === coding)
}
