import { Data, Result } from "effect"
import { printable } from "./printable.ts"

export interface Source {
  readonly url: URL
  /** `sha256:<hex>`, or the form of Subresource Integrity for a longer hash. */
  readonly checksum?: string | undefined
}

export class BadInput extends Data.TaggedError("BadInput")<{ readonly message: string }> {}

const refuse = (text: string, problem: string) =>
  Result.fail(new BadInput({ message: `"${printable(text.slice(0, 200))}" ${problem}` }))

export const parseUrl = (text: string): Result.Result<Source, BadInput> => {
  const url = /^https?:\/\//i.test(text) ? URL.parse(text) : null
  if (url === null) return refuse(text, "is not an http:// or https:// URL")
  // `URL` drops line breaks and encodes the others, so it would fetch something other than what the user sees.
  const hidden = /[\t\n\r\u200B\u2060\uFEFF\p{Bidi_Control}]/u.exec(text)?.[0].charCodeAt(0)
  if (hidden !== undefined) {
    return refuse(text, `has the invisible character U+${hidden.toString(16).toUpperCase().padStart(4, "0")}`)
  }
  // The fragment never reaches the server.
  url.hash = ""
  return Result.succeed({ url })
}

const checksumForms = "sha256:<64 hex digits> or sha256-, sha384- or sha512-<base64>"

/** A SHA-256 gets one spelling, so that a URL which is listed with both is not taken to have two. */
const parseChecksum = (text: string): string | undefined => {
  if (/^sha256:[\da-f]{64}$/i.test(text)) return text.toLowerCase()
  const [, bits, base64 = ""] = /^sha(256|384|512)-([\w+/-]+)={0,2}$/i.exec(text) ?? []
  const digest = Buffer.from(base64, "base64")
  if (8 * digest.length !== Number(bits)) return undefined
  return bits === "256" ? `sha256:${digest.toString("hex")}` : `sha${bits}-${digest.toString("base64")}`
}

const parseLine = (line: string): Result.Result<Source, BadInput> => {
  const [text = "", ...rest] = line.split(/\s+/).map((word) => word.replace(/^(["'])([^"]*)\1$/, "$2"))
  // A comma is legal in a URL, so only the places where it can hardly be one are refused.
  if (/[,;]("|sha256:|sha\d+-[\w+/]{43}|$)/i.test(text)) {
    return refuse(text, "looks like a row of a table; part the fields with a space, or write , as %2C and ; as %3B")
  }
  if (text.includes("\uFFFD")) return refuse(text, "has a byte that is not UTF-8; save the list as UTF-8")
  return Result.flatMap(parseUrl(text), ({ url }): Result.Result<Source, BadInput> => {
    if (rest.length === 0) return Result.succeed({ url })
    const checksum = parseChecksum(rest.join(" "))
    return checksum === undefined
      ? refuse(rest.join(" "), `follows the URL, where only ${checksumForms} can; write a space in a URL as %20`)
      : Result.succeed({ url, checksum })
  })
}

/** Windows PowerShell writes UTF-16, with a byte order mark. `TextDecoder` drops the mark. */
const decode = (bytes: Uint8Array): string => {
  const mark = ((bytes[0] ?? 0) << 8) | (bytes[1] ?? 0)
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes)
}

/** Reads a list file: a URL and an optional checksum on each line. A `#` that starts a word starts a comment. */
export const parseList = (bytes: Uint8Array): Result.Result<Array<Source>, BadInput> => {
  const sources: Array<Source> = []
  for (const [index, raw] of decode(bytes)
    .split(/\r*\n|\r/)
    .entries()) {
    const line = raw.replace(/(^|\s)#.*/s, "").trim()
    if (line === "") continue
    const source = parseLine(line)
    if (Result.isFailure(source)) {
      return Result.fail(new BadInput({ message: `Line ${index + 1} of the list: ${source.failure.message}` }))
    }
    sources.push(source.success)
  }
  return sources.length > 0 ? Result.succeed(sources) : Result.fail(new BadInput({ message: "The list has no URLs" }))
}

/** Keeps each URL once, with its checksum if any mention has one. */
export const withoutRepeats = (sources: ReadonlyArray<Source>): Result.Result<Array<Source>, BadInput> => {
  const byUrl = new Map<string, Source>()
  for (const source of sources) {
    const known = byUrl.get(source.url.href)?.checksum
    if (known === undefined) byUrl.set(source.url.href, source)
    else if (source.checksum !== undefined && source.checksum !== known) {
      return refuse(source.url.origin + source.url.pathname, "is listed with two different checksums")
    }
  }
  return Result.succeed([...byUrl.values()])
}
