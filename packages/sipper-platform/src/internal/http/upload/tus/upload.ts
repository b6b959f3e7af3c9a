// Drives a resumable upload. Each step makes one request: it creates the upload, asks for the server's offset when that is
// not known, or sends the next chunk. After a failure the offset is unknown again, since the server may have kept any part.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import type { HttpClient } from "effect/http/HttpClient"
import type { HttpClientRequest } from "effect/http/HttpClientRequest"
import * as Result from "effect/Result"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { inBrowser } from "../../../shared/environment.ts"
import type { TransferError } from "../../error.ts"
import { uploadLimits } from "../../options.ts"
import { bareUrl } from "../../request.ts"
import { defaultRetry, makeRetrier, retrying } from "../../retry.ts"
import { makeTransfer, type Transfer } from "../../transfer.ts"
import { transportFor } from "../attempt.ts"
import { asBlob } from "../browser.ts"
import { makeReport, type Report } from "../report.ts"
import { type CheckedResumable, checkResumable, type ResumableOptions } from "./options.ts"
import { emptyProof, extendProof, type Proof } from "./proof.ts"
import { append, askOffset, create, hasStatus, isWorthRetrying } from "./protocol.ts"
import { openSource, type ResumableBody, type Source } from "./source.ts"
import { openStore, type RecordStore, type UploadRecord } from "./store.ts"

export interface Uploaded {
  readonly url: string
  readonly size: number
}

interface Run extends CheckedResumable {
  readonly transfer: Transfer
  readonly source: Source
  readonly store: RecordStore | undefined
  readonly report: Report
  /** The upload on the server, until it proves to be gone or to be of another file. */
  upload: UploadRecord | undefined
  /** Whether `upload` is from an earlier run, and has yet to be checked against the file. */
  isStored: boolean
  /** How many bytes the server has, if that is known. */
  offset: number | undefined
  /** The last figure that was reported. */
  shown: number
  /** How often a new upload has been created. */
  creations: number
}

/** An upload that is lost, or a file that changes, this often in one run will not do better. */
const mostStarts = 3

/** Hashing fewer bytes than this is over before anyone could read a message. */
const quietHash = 32 * 1024 * 1024

/** `extendProof`, with a message if it takes long. */
const hashUpTo = ({ report, shown, source }: Run, from: Proof, end: number): Effect.Effect<Proof, TransferError> => {
  const size = end - from.hashed
  return extendProof(source, from, end, (hashed) =>
    size > quietHash
      ? report.waiting(shown, `checking the file: ${Math.min(100, Math.floor((100 * (hashed - from.hashed)) / size))}%`)
      : Effect.void
  )
}

const start = /* @__PURE__ */ Effect.fnUntraced(function* (run: Run) {
  const { metadata, report, source, store, transfer } = run
  if (run.creations === mostStarts) {
    const description = `the server has lost the upload ${mostStarts} times`
    return yield* transfer.makeError({ _tag: "InvalidResponse", description })
  }
  yield* report.sent((run.shown = 0))
  const url = yield* create(transfer, source.size, metadata)
  run.creations++
  // Not before now, since an expired sign-in can look like a lost upload.
  if (store) yield* store.clear
  Object.assign(run, { upload: { ...emptyProof, url, size: source.size }, isStored: false, offset: 0 })
})

const locate = /* @__PURE__ */ Effect.fnUntraced(function* (run: Run, upload: UploadRecord) {
  const offset = yield* askOffset(run.transfer, upload.url, upload.size)
  let isOurs = offset !== undefined && (!run.isStored || offset <= upload.hashed)
  if (isOurs) run.shown = offset ?? 0
  if (isOurs && run.isStored) isOurs = (yield* hashUpTo(run, emptyProof, upload.hashed)).digest === upload.digest
  Object.assign(run, isOurs ? { isStored: false, offset } : { upload: undefined })
})

/** In a browser nothing can slow a request down, so a chunk waits for its time before it is sent. */
const waitForTurn = ({ pace }: Transfer, size: number): Effect.Effect<void> => {
  if (pace === undefined) return Effect.void
  const unit = new Uint8Array(Math.min(size, 64 * 1024))
  const units = Stream.range(0, Math.ceil(size / unit.length) - 1)
  return Stream.runDrain(pace(Stream.map(units, (index) => unit.subarray(0, size - index * unit.length))))
}

const sendChunk = /* @__PURE__ */ Effect.fnUntraced(function* (run: Run, upload: UploadRecord, offset: number) {
  const { chunkSize, report, source, store, transfer } = run
  const end = Math.min(offset + chunkSize, source.size)
  const onSent = (bytes: number) => Effect.suspend(() => report.sent((run.shown = offset + bytes)))
  if (store && upload.hashed < end) {
    run.upload = { ...upload, ...(yield* hashUpTo(run, upload, end)) }
    yield* store.save(run.upload)
  }
  const content = source.slice(offset, end)
  if (transportFor(content) === asBlob) yield* waitForTurn(transfer, end - offset)
  run.offset = undefined
  const reached = yield* append(transfer, upload.url, source.size, { offset, content, onSent }).pipe(
    Effect.tapError(({ reason }) => {
      // A server may keep the last bytes and then reject the file. The next run must not take that upload for finished.
      const isRejected = reason._tag === "Status" && !isWorthRetrying(reason) && !hasStatus(reason, 401, 403, 407)
      return store && isRejected && end === source.size ? store.clear : Effect.void
    }),
    Effect.catchIf(
      ({ reason }) => hasStatus(reason, 404, 410),
      () => Effect.undefined
    )
  )
  if (reached === undefined) run.upload = undefined
  else if (reached > offset) run.offset = reached
  else return yield* transfer.makeError({ _tag: "Cut", description: "the server kept nothing of a chunk" })
})

/** Takes steps until the server has all of the file. */
const finish = /* @__PURE__ */ Effect.fnUntraced(function* (run: Run): Effect.fn.Return<URL, TransferError> {
  const { report, source, transfer } = run
  const newRetrier = makeRetrier(transfer.retry, isWorthRetrying)
  let retrier = yield* newRetrier
  let furthest = 0
  while (true) {
    const { offset, upload } = run
    if (upload !== undefined && offset === source.size) return upload.url
    if (upload === undefined) furthest = 0
    else if (offset !== undefined && offset > furthest) [furthest, retrier] = [offset, yield* newRetrier]

    const step = upload && (offset === undefined ? locate(run, upload) : sendChunk(run, upload, offset))
    const result = yield* Effect.result(step ?? start(run))
    if (Result.isSuccess(result)) continue
    const delay = yield* retrier.delay(result.failure)
    yield* report.waiting(run.shown, retrying(result.failure))
    yield* Effect.sleep(delay)
  }
})

/** What tells this upload from others in the store. A Blob with no name is known by its size and its first block. */
const identify = /* @__PURE__ */ Effect.fnUntraced(function* (
  { url }: Transfer,
  source: Source,
  { metadata }: CheckedResumable
) {
  const file = source.name ?? [source.size, (yield* extendProof(source, emptyProof, 1)).digest]
  return [bareUrl(url), metadata, file]
})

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
  const upload = stored?.size === size ? stored : undefined
  const report = makeReport(sender, size)
  const state = { upload, isStored: true, offset: undefined, shown: 0, creations: 0 }
  const url = yield* finish({ ...options, transfer, source, store, report, ...state })
  if (store) yield* store.clear
  yield* report.done(size)
  return { url: url.href, size }
}, Effect.scoped)

export const uploadResumable = /* @__PURE__ */ Effect.fnUntraced(function* (
  endpoint: HttpClientRequest,
  body: ResumableBody,
  options: ResumableOptions,
  sender: Sender<Progress>
): Effect.fn.Return<Uploaded, TransferError, HttpClient | FileSystem> {
  // A repeated POST costs the server only an empty upload, and a PATCH says where its bytes go, so both are retried.
  const { idleTimeout, limiter, retry = defaultRetry } = options
  const transfer = yield* makeTransfer(endpoint, { idleTimeout, limiter, retry }, uploadLimits)
  const invalid = (description: string) => transfer.makeError({ _tag: "InvalidRequest", description })
  if (transfer.request.method !== "POST") return yield* invalid("the request for a tus endpoint must be a POST")
  const checked = yield* checkResumable(options, inBrowser(), transfer.makeError)
  const isChanged = ({ reason }: TransferError): boolean => reason._tag === "Changed"
  return yield* openSource(body, transfer.makeError).pipe(
    Effect.flatMap((source) => uploadSource(transfer, source, checked, sender)),
    Effect.retry({ while: isChanged, times: mostStarts - 1 }),
    Effect.mapError((error) => (isChanged(error) ? invalid("the file keeps changing during the upload") : error))
  )
})
