// What a response's headers say of its codings.
import type { Headers } from "effect/http/Headers"
import { nodeProcess } from "../../../shared/environment.ts"
import { isChunked } from "../../headers.ts"

/**
 * The content codings, each with the suffixes of a file that is compressed in that way. They are the registered ones
 * and some that servers are commonly set up to give a compressed file.
 */
const suffixes: Record<string, ReadonlyArray<string>> = {
  gzip: ["gz", "tgz", "svgz"],
  deflate: [],
  br: ["br"],
  zstd: ["zst", "tzst"],
  compress: ["z"],
  bzip2: ["bz2", "tbz", "tbz2"],
  xz: ["xz", "txz"],
  lzma: ["lzma"],
  lz4: ["lz4"],
  snappy: [],
  dcb: [],
  dcz: [],
  exi: [],
  aes128gcm: [],
  "pack200-gzip": []
}

export const suffixesOf = (coding: string): ReadonlyArray<string> =>
  (Object.hasOwn(suffixes, coding) && suffixes[coding]) || []

const namesIn = (list: string | undefined): ReadonlyArray<string> =>
  list?.split(",").map((name) => name.trim().toLowerCase()) ?? []

/**
 * The content codings, in the order in which the server applied them. Object stores repeat whatever they were given,
 * such as `UTF-8` or `aws-chunked`, so a word that names no coding is left out, as the Fetch standard does. A name that
 * is not even text stays, since it may be a damaged one.
 */
export const codingsOf = (headers: Headers): ReadonlyArray<string> =>
  namesIn(headers["content-encoding"])
    .map((name) =>
      name
        .replace(/;.*/s, "")
        .trim()
        .replace(/^"?(x-)?|"$/g, "")
    )
    .filter((name) => Object.hasOwn(suffixes, name) || /\p{Cc}/u.test(name))

/** The undici of Node 24.16 undoes zstd. For an older one, this does not tell. */
const fetchKnowsZstd = (): boolean => {
  const [major = 0, minor = 0] = nodeProcess()?.versions["undici"]?.split(".").map(Number) ?? []
  return major > 7 || (major === 7 && minor >= 25)
}

/** Whether `fetch` is sure to undo the whole list. With one name in it that it does not know, it undoes nothing. */
export const fetchDecodes = (headers: Headers): boolean =>
  namesIn(headers["content-encoding"]).every(
    (name) => ["gzip", "x-gzip", "deflate", "br"].includes(name) || (name === "zstd" && fetchKnowsZstd())
  )

/** The transfer codings but a last `chunked`. None was asked for, and the clients hand them on as if they were the content. */
export const transferCodingsOf = (headers: Headers): ReadonlyArray<string> =>
  namesIn(headers["transfer-encoding"])
    .slice(0, isChunked(headers) ? -1 : undefined)
    .filter((name) => name !== "" && name !== "identity")

/** The names are the server's words, and may end up on a terminal. */
export const quoteNames = (codings: ReadonlyArray<string>): string =>
  JSON.stringify(
    codings
      .join(", ")
      .replace(/[^ -~]/g, "?")
      .slice(0, 60)
  )
