// Servers for the chaos tests, whose file changes and keeps its size. Each names its versions in another way.
import type { IncomingMessage, OutgoingHttpHeaders } from "node:http"
import { type Behaviour, base64Of, type Handler, redirect, sample, sha256 } from "./server.ts"

export type Below = (limit: number) => number

export const randomFrom = (seed: number | string): Below => {
  const noise = sample(4000, String(seed))
  let used = 0
  return (limit) => noise.readUInt32LE((4 * used++) % noise.length) % limit
}

/** The headers for the `index`th version of the file. */
type Naming = (index: number, bytes: Buffer, isSlice: boolean) => OutgoingHttpHeaders

const dateOf = (index: number) => ({ etag: undefined, "last-modified": new Date(1e12 + 1000 * index).toUTCString() })
const pinned = { etag: '"pinned"' }

export const namings: Record<string, Naming> = {
  "a strong tag": (_, bytes) => ({ etag: `"${sha256(bytes).slice(7, 39)}"` }),
  "a counter without quotes": (index) => ({ etag: `v${index}` }),
  "a weak tag": (index) => ({ ...dateOf(0), etag: `W/"${index}"` }),
  "a tag that slices lack": (index, _, isSlice) => ({ ...dateOf(0), etag: isSlice ? undefined : `"v${index}"` }),
  "a date": dateOf,
  "a date that slices lack": (index, _, isSlice) => (isSlice ? { etag: undefined } : dateOf(index)),
  "a Repr-Digest": (_, bytes) => ({ ...pinned, "repr-digest": `sha-256=:${base64Of("sha256", bytes)}:` }),
  "a Content-MD5 that slices lack": (_, bytes, isSlice) => ({
    ...pinned,
    "content-md5": isSlice ? undefined : base64Of("md5", bytes)
  }),
  "the query that it redirects to": () => dateOf(0),
  nothing: () => ({ etag: undefined })
}

export interface Changing {
  readonly naming: string
  readonly versions: ReadonlyArray<Buffer>
  readonly below: Below
  readonly send: (bytes: Buffer, behaviour: Behaviour) => Handler
}

const isSliced = ({ headers }: IncomingMessage, whole: OutgoingHttpHeaders, ignoreIfRange: boolean): boolean => {
  const validator = whole.etag ?? whole["last-modified"]
  return headers.range !== undefined && (ignoreIfRange || (headers["if-range"] ?? validator) === validator)
}

/** Cuts most of its first twelve answers, and moves on to the next version now and then. */
export const changing = ({ below, naming, send, versions }: Changing): Handler => {
  const name = namings[naming]!
  let [answers, current] = [0, 0]
  return (request, response) => {
    const id = /id=(\d+)/.exec(request.url ?? "")?.[1]
    const isFaulty = answers++ < 12
    if (isFaulty && answers > 1 && below(3) === 0) current = Math.min(current + 1, versions.length - 1)
    if (naming.includes("query") && id === undefined)
      return redirect(`?id=${current}&sig=${answers}`)(request, response)
    // An old link works only sometimes.
    if (id !== undefined && Number(id) < current && below(2) === 0) return redirect("/file")(request, response)

    const index = Number(id ?? current)
    const bytes = versions[index]!
    const isSlice = isSliced(request, name(index, bytes, false), below(2) === 0)
    const isWhole = !isSlice || request.headers.range === "bytes=0-"
    return send(bytes, {
      headers: name(index, bytes, !isWhole),
      ignoreRange: !isSlice,
      ignoreIfRange: true,
      ...(isFaulty && below(4) > 0 && { stopAfter: below(bytes.length / 3) })
    })(request, response)
  }
}
