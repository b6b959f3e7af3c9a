// The three requests of tus 1.0: POST creates an upload, HEAD asks how much of it the server has, and PATCH adds to it.
// Each is made from the caller's request for the endpoint, so it has the same headers, and its errors name the endpoint:
// whoever knows an upload's own URL can often write to it.
import * as Effect from "effect/Effect"
import type * as Headers from "effect/http/Headers"
import { keepTls, withoutTls } from "../../client/keepTls.ts"
import { resolveLocation, sentTo } from "../../client/redirect.ts"
import { readReply } from "../../client/reply.ts"
import { sendRequest } from "../../client/send.ts"
import type { Reason, TransferError } from "../../error.ts"
import { parseCount } from "../../headers.ts"
import { isTemporaryRefusal, isTransient } from "../../retry.ts"
import type { Transfer } from "../../transfer.ts"
import { sendBody, transportFor } from "../attempt.ts"
import type { BodyStream } from "../body.ts"
import type { Report } from "../report.ts"
import type { Source } from "./source.ts"

const version = { "tus-resumable": "1.0.0" }

export const hasStatus = (reason: Reason, ...statuses: ReadonlyArray<number>): boolean =>
  reason._tag === "Status" && statuses.includes(reason.status)

/**
 * A request that another has ended or locked out, or whose body did not arrive. The first is from `@tus/server`, and the
 * others from tusd. They come with 400 or 500, and say nothing of the file.
 */
const interruptions = [
  "ABORTED",
  "ERR_UPLOAD_INTERRUPTED",
  "ERR_UNEXPECTED_EOF",
  "ERR_READ_TIMEOUT",
  "ERR_CONNECTION_RESET",
  "ERR_LOCK_TIMEOUT"
]

export const isInterruption = (reason: Reason): boolean =>
  reason._tag === "Status" && interruptions.includes(reason.code ?? "")

/** 409 is the answer to a wrong offset, and 423 to an upload that a lost request of ours still holds. */
export const isWorthRetrying = (reason: Reason): boolean =>
  isTransient(reason) || hasStatus(reason, 409, 423) || (hasStatus(reason, 400) && isInterruption(reason))

const toUpload = (transfer: Transfer, method: "HEAD" | "PATCH", url: URL): Transfer =>
  sentTo(transfer, { url, crossOrigin: url.origin !== transfer.url.origin }, method)

const lacks = ({ makeError }: Transfer, header: string): TransferError =>
  makeError({
    _tag: "InvalidResponse",
    description: `the answer has no usable ${header}, so it is not a tus server's, or CORS hides that header`
  })

const offsetIn = (transfer: Transfer, headers: Headers.Headers, most: number): Effect.Effect<number, TransferError> => {
  const offset = parseCount(headers["upload-offset"])
  if (offset === undefined) return Effect.fail(lacks(transfer, "Upload-Offset"))
  const description = `the server says that it has ${offset} bytes, but it can have only ${most}`
  return offset > most
    ? Effect.fail(transfer.makeError({ _tag: "InvalidResponse", description }))
    : Effect.succeed(offset)
}

/** Gives the URL of a new, empty upload. */
export const create = /* @__PURE__ */ Effect.fnUntraced(function* (transfer: Transfer, size: number, metadata: string) {
  const headers = { ...version, "upload-length": String(size), ...(metadata !== "" && { "upload-metadata": metadata }) }
  const response = yield* sendRequest(transfer, { headers })
  const { location } = response.headers
  const named = location ? resolveLocation(location, response.url) : undefined
  if (named === undefined) return yield* lacks(transfer, "Location")
  // After a redirect, either of two URLs may be the one that is https, or that has the upload's host.
  const allowed = [new URL(response.url), transfer.url].map((asked) => keepTls(named, asked))
  const url = allowed.find((one) => one?.protocol === "https:") ?? (allowed.includes(undefined) ? undefined : named)
  if (url === undefined) {
    const description = `the server's Location is in ${withoutTls(named)}`
    return yield* transfer.makeError({ _tag: "InvalidResponse", description })
  }
  // Only so that the connection can be used again.
  yield* Effect.ignore(readReply(transfer, response))
  return url
}, Effect.scoped)

/** Gives how many bytes the server has, or `undefined` if the upload is gone or is not one of this size. */
export const askOffset = (
  transfer: Transfer,
  url: URL,
  size: number
): Effect.Effect<number | undefined, TransferError> =>
  sendRequest(toUpload(transfer, "HEAD", url), { headers: version }).pipe(
    Effect.flatMap(({ headers }) =>
      (parseCount(headers["upload-length"]) ?? size) === size ? offsetIn(transfer, headers, size) : Effect.undefined
    ),
    Effect.catchIf(
      ({ reason }) => hasStatus(reason, 403, 404, 410) && !isTemporaryRefusal(reason),
      () => Effect.undefined
    ),
    Effect.scoped
  )

export interface Chunk {
  readonly offset: number
  readonly content: BodyStream<never, never>
  readonly onSent: Report["sent"]
  readonly release: Source["release"]
}

/** Sends a chunk, and gives how many bytes the server has then. A HEAD from elsewhere can make it answer early. */
export const append = (
  transfer: Transfer,
  url: URL,
  { content, offset, onSent, release }: Chunk
): Effect.Effect<number, TransferError> =>
  sendBody(
    transportFor(content),
    { transfer: toUpload(transfer, "PATCH", url), content, type: "application/offset+octet-stream", onSent },
    { ...version, "upload-offset": String(offset) }
  ).pipe(
    Effect.flatMap(({ isReleased, reply, taken }) =>
      Effect.map(offsetIn(transfer, reply.headers, offset + taken), (kept) => (isReleased && release?.(kept), kept))
    )
  )
