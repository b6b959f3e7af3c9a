import { unescape } from "node:querystring"

/** Leaves room, within the 255 bytes of most file systems, for a number and for the suffixes of a partial download. */
const maxBytes = 180

const split = (name: string): [stem: string, extension: string] => {
  const extension = /(?<=.)(\.tar)?\.[a-z\d]{1,8}$/i.exec(name)?.[0] ?? ""
  return [name.slice(0, name.length - extension.length), extension]
}

/** The last part of a URL's path, as a name that is one plain, visible file on Linux, macOS and Windows. */
export const nameOf = (url: URL): string => {
  const [stem, extension] = split(unescape(url.pathname.split("/").findLast(Boolean) ?? url.hostname).normalize())
  const { read } = new TextEncoder().encodeInto(stem, new Uint8Array(maxBytes))
  return (
    (stem.slice(0, read) + extension)
      .replace(/[/\\:*?"<>|\p{Cc}\p{Bidi_Control}]|^[. ]|[. ]$/gu, "_")
      // `x.part` and the files beside it belong to the download of `x`.
      .replace(/\.(?=part(\.|$))/gi, "_")
      .replace(/^(?=(con|prn|aux|nul|com\d|lpt\d)(\.|$))/i, "_")
  )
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
