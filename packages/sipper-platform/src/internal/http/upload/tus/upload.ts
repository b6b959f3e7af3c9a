import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { HttpClient } from "effect/http/HttpClient"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { inBrowser } from "../../../shared/environment.ts"
import { keepTls } from "../../client/keepTls.ts"
import type { TransferError } from "../../error.ts"
import { uploadLimits } from "../../options.ts"
import { bareUrl } from "../../request.ts"
import { defaultRetry } from "../../retry.ts"
import { makeTransfer, type Transfer } from "../../transfer.ts"
import { makeReport } from "../report.ts"
import { type CheckedResumable, checkResumable, type ResumableOptions } from "./options.ts"
import { emptyProof, extendProof } from "./proof.ts"
import { openSource, type ResumableBody, type Source } from "./source.ts"
import { mostStarts, sendAll } from "./steps.ts"
import { openStore, type UploadRecord } from "./store.ts"

/** What tells this upload from others in the store. A Blob with no name is known by its size and its first block. */
const identify = /* @__PURE__ */ Effect.fnUntraced(function* (
  { url }: Transfer,
  source: Source,
  { metadata }: CheckedResumable
) {
  const file = source.name ?? [source.size, (yield* extendProof(source, emptyProof, 1)).digest]
  return [bareUrl(url), metadata, file]
})

/** The record, if its upload may be continued. A record may hold an http URL just as a server named it. */
const usable = (stored: UploadRecord | undefined, endpoint: URL, size: number): UploadRecord | undefined => {
  const url = stored && keepTls(stored.url, endpoint)
  return url && stored.size === size ? { ...stored, url } : undefined
}

/** Uploads one version of the file. */
const uploadSource = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  source: Source,
  options: CheckedResumable,
  sender: Sender<Progress>
) {
  const { size } = source
  const store = yield* openStore(identify(transfer, source, options))
  const stored = store && (yield* store.load)
  const report = makeReport(sender, size)
  const url = yield* sendAll({ ...options, transfer, source, store, report }, usable(stored, transfer.url, size))
  if (store) yield* store.clear
  yield* report.done(size)
  return { url: url.href, size }
})

export const uploadResumable = /* @__PURE__ */ Effect.fnUntraced(function* (
  endpoint: HttpClientRequest,
  body: ResumableBody,
  options: ResumableOptions,
  sender: Sender<Progress>
): Effect.fn.Return<{ url: string; size: number }, TransferError, HttpClient | FileSystem> {
  // A repeated POST costs the server only an empty upload, and a PATCH says where its bytes go, so both are retried.
  const { idleTimeout, limiter, retry = defaultRetry } = options
  const transfer = yield* makeTransfer(endpoint, { idleTimeout, limiter, retry }, uploadLimits)
  const invalid = (description: string) => transfer.makeError({ _tag: "InvalidRequest", description })
  if (transfer.request.method !== "POST" || transfer.request.body._tag !== "Empty") {
    return yield* invalid("the request for a tus endpoint must be a POST with no body")
  }
  const checked = yield* checkResumable(options, inBrowser(), transfer.makeError)
  const isChanged = ({ reason }: TransferError): boolean => reason._tag === "Changed"
  return yield* openSource(body, transfer.makeError).pipe(
    Effect.flatMap((source) => uploadSource(transfer, source, checked, sender)),
    Effect.scoped,
    Effect.retry({ while: isChanged, times: mostStarts - 1 }),
    Effect.mapError((error) => (isChanged(error) ? invalid("the file keeps changing during the upload") : error))
  )
})
