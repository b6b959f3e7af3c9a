import { unescape } from "node:querystring"
import { isUtf8 } from "node:buffer"
import { parse } from "content-disposition"

/** Leaves room, within the 255 bytes of most file systems, for a number and for the suffixes of a partial download. */
const maxBytes = 180

const split = (name: string): [stem: string, extension: string] => {
  const extension = /(?<=.)(\.tar)?\.[a-z\d]{1,8}$/i.exec(name)?.[0] ?? ""
  return [name.slice(0, name.length - extension.length), extension]
}

/** The text as a name that is one plain, visible file on Linux, macOS and Windows. */
const plainName = (text: string): string => {
  const [stem, extension] = split(text.normalize())
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(maxBytes))
  return (
    (stem.slice(0, read) + extension)
      .replace(/[/\\:*?"<>|\p{Cc}\p{Bidi_Control}]|^[. ]|[. ]$/gu, "_")
      // `x.part` and the files beside it belong to the download of `x`.
      .replace(/\.(?=part(\.|$))/gi, "_")
      .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, "_")
  )
}

/** The last part of a URL's path. */
export const nameOf = (url: URL): string =>
  plainName(unescape(url.pathname.split("/").findLast(Boolean) ?? url.hostname))

/** The name in a `Content-Disposition` header, without any folders (RFC 6266, 4.3). */
export const offeredName = (header = ""): string | undefined => {
  // A header arrives as Latin-1. Servers send raw UTF-8 in it, leave out the type, and put `filename*` in quotes.
  const bytes = Buffer.from(header, "latin1")
  const text = (isUtf8(bytes) ? bytes.toString() : header).replace(/(filename\*\s*=\s*)"([^"]*)"/i, "$1$2")
  const name = parse(`attachment; ${text}`).parameters["filename"]?.split(/[/\\]/).at(-1)?.trim()
  return name === undefined || /^\.*$/.test(name) ? undefined : plainName(name)
}

/** Whether a coded body is unpacked depends on the name that it was saved under, so its new name must say which it is. */
export const withGzipSuffix = (name: string, isGzip: boolean): string => {
  if (isGzip) return /\.(t?gz|svgz)$/i.test(name) ? name : `${name}.gz`
  return name.replace(/(?<=.)\.gz$/i, "").replace(/\.tgz$/i, ".tar")
}

/** Whether `name` is `wanted`, perhaps with a number. */
export const isNumbered = (name: string, wanted: string): boolean => {
  const [stem, extension] = split(name)
  return name === wanted || stem.replace(/-\d+$/, "") + extension === wanted
}

/** Gives a function that numbers a name until it is free. Case does not count, as on macOS and Windows. */
export const makeNumberer = (taken: Iterable<string>): ((name: string) => string) => {
  const fold = (name: string) => name.normalize().toLowerCase().toUpperCase()
  // The download of `x` overwrites `x.part` and the files beside it, which may be another program's.
  const used = new Set([...taken].flatMap((name) => [name, name.replace(/\.part(\.[^.]*)?$/i, "")]).map(fold))
  const lastNumbers = new Map<string, number>()
  return (name) => {
    const [stem, extension] = split(name)
    let number = lastNumbers.get(fold(name)) ?? 1
    let free = name
    while (used.has(fold(free))) free = `${stem}-${++number}${extension}`
    lastNumbers.set(fold(name), number)
    used.add(fold(free))
    return free
  }
}
