// The driver that downloads a file over one connection at a time.
//
// It asks for the bytes that the assembler still lacks and appends what comes, until the file is whole. If the server
// cannot resume, it asks for the whole file. After a failure it waits as the retry schedule says, and that schedule
// starts afresh whenever the download has got further than ever before.
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import * as Result from "effect/Result"
import * as Schedule from "effect/Schedule"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress } from "../../shared/progress.ts"
import { checksumKey } from "../checksum.ts"
import type { TransferError } from "../error.ts"
import { makeRetrier } from "../retry.ts"
import type { Transfer } from "../transfer.ts"
import { Assembler, type Downloaded, type Target } from "./assembler.ts"
import { type Ask, type Cached, fetchRange, type NotModified, type Refused } from "./range.ts"
import { formsFor, type RangeForm, usualForm } from "./rangeForms.ts"
import type { ResumePoint, Unusable } from "./resume.ts"

/** Reports how much of the file there is. */
interface ProgressReporter {
  readonly bytes: (total: number | undefined) => Effect.Effect<void>
  /** Repeats the last total, with a message. */
  readonly message: (message: string) => Effect.Effect<void>
  /** Makes sure that the last event has the file's size as its total. */
  readonly done: Effect.Effect<void>
}

const makeProgressReporter = (assembler: Assembler, sender: Sender<Progress>): ProgressReporter => {
  let lastTotal = assembler.resumePoint?.version.size
  const bytes = (total: number | undefined): Effect.Effect<void> => {
    const progress = bytesProgress(assembler.size, total)
    lastTotal = progress.total
    return sender.send(progress)
  }
  return {
    bytes,
    message: (message) => sender.send({ ...bytesProgress(assembler.size, lastTotal), message }),
    done: Effect.suspend(() => (lastTotal === assembler.size ? Effect.void : bytes(assembler.size)))
  }
}

interface Download {
  readonly transfer: Transfer
  readonly assembler: Assembler
  readonly report: ProgressReporter
  /** The checksum under which bytes may be joined. */
  readonly checksum: string | undefined
  /** The version at the destination, until the server has sent another. */
  cached: Cached | undefined
  /** The form in which to ask for a range, once the usual one has failed. */
  form: RangeForm | undefined
}

/** How a response that was read to its end has left the file. A server may send less than it was asked for. */
type Appended = { readonly _tag: "Whole" } | { readonly _tag: "Partial" } | NotModified

/** Makes one request, and appends all of its bytes. */
const appendRange = /* @__PURE__ */ Effect.fnUntraced(function* (download: Download, ask: Ask) {
  const { assembler, checksum, report, transfer } = download
  const range = yield* fetchRange(transfer, { ...ask, checksum })
  if (range._tag === "Unusable" || range._tag === "Refused" || range._tag === "NotModified") return range
  download.cached = undefined
  if (ask.form !== undefined && ask.form !== usualForm) download.form = ask.form
  yield* assembler.accept(range)
  yield* report.bytes(range.total)
  while (true) {
    const chunks = yield* Pull.catchDone(range.read, () => Effect.undefined)
    if (chunks === undefined) break
    yield* assembler.append(chunks)
    yield* report.bytes(range.total)
  }
  const appended: Appended = { _tag: range.end === undefined || assembler.size === range.total ? "Whole" : "Partial" }
  return appended
}, Effect.scoped)

/** Asks for the rest of the file in one form after another, until one is not refused. */
const resume = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download,
  range: ResumePoint
): Effect.fn.Return<Appended | Refused | Unusable, TransferError> {
  const forms = download.form ? [download.form] : formsFor(range)
  for (const form of forms) {
    const result = yield* appendRange(download, { range, form, onlyRange: form !== forms.at(-1) })
    if (result._tag !== "Refused") return result
  }
  return { _tag: "Refused" }
})

/** Resumes or revalidates if it can, and otherwise asks for the whole file. */
const attempt = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download
): Effect.fn.Return<Appended, TransferError> {
  const from = download.assembler.resumePoint
  const unless = download.cached
  let result = yield* from ? resume(download, from) : appendRange(download, { unless })
  if ((from ?? unless) && (result._tag === "Refused" || result._tag === "Unusable")) {
    result = yield* appendRange(download, {})
  }
  if (result._tag !== "Refused" && result._tag !== "Unusable") return result
  const description = result._tag === "Unusable" ? result.description : "the server refused the range"
  return yield* download.transfer.makeError({ _tag: "InvalidResponse", description })
})

const attemptUntilWhole = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download
): Effect.fn.Return<Appended, TransferError> {
  const { assembler, report, transfer } = download
  const schedule = transfer.request.body._tag === "Stream" ? Schedule.recurs(0) : transfer.retry
  const newRetrier = makeRetrier(schedule, report.message)
  let retrier = yield* newRetrier
  // The largest size reached in this run. It starts at 0, since an earlier run's bytes may be of another file.
  let furthest = 0
  while (true) {
    const before = assembler.size
    const result = yield* Effect.result(attempt(download))
    if (Result.isSuccess(result) && result.success._tag !== "Partial") return result.success
    const gotFurther = assembler.size !== before && assembler.size > furthest
    if (gotFurther) {
      furthest = assembler.size
      retrier = yield* newRetrier
    }
    // A server may cap the size of its ranges. As long as they add bytes, asking for the next is not a retry.
    if (Result.isFailure(result)) yield* retrier.wait(result.failure)
    else if (!gotFurther && assembler.size <= before) {
      yield* retrier.wait(transfer.makeError({ _tag: "Cut", description: "the server sends only a part of the file" }))
    }
  }
})

/**
 * Verifies the whole file. A wrong checksum need not be the server's fault: older bytes may be to blame, or the checksum
 * may be of the other side of a content coding. For each of these the file gets one more chance, from its start.
 */
const verify = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download,
  target: Target
): Effect.fn.Return<Downloaded, TransferError> {
  const { assembler, transfer } = download
  const finish = Effect.result(Effect.suspend(() => assembler.finish()))
  const refetch = (decode: boolean | undefined) => {
    assembler.forget()
    return attemptUntilWhole({ ...download, transfer: { ...transfer, decode } })
  }
  let result = yield* finish
  if (Result.isFailure(result) && target.erasable && assembler.resumed) {
    result = yield* Effect.andThen(refetch(transfer.decode), finish)
  }
  if (Result.isSuccess(result)) return result.success

  const { coding } = assembler
  const hasOtherSide = transfer.decode === undefined && (coding === "kept" || coding === "undone")
  if (!hasOtherSide || !target.erasable || transfer.request.method !== "GET") return yield* result.failure
  const { failure } = result
  return yield* refetch(coding === "kept").pipe(
    Effect.andThen(() => assembler.finish()),
    Effect.mapError((error) => (["Checksum", "InvalidResponse"].includes(error.reason._tag) ? failure : error))
  )
})

/** Gets the whole file into the target, over as many requests as it takes and the retry schedule allows. */
export const downloadTo = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  target: Target,
  sender: Sender<Progress>
): Effect.fn.Return<Downloaded | NotModified, TransferError> {
  const { headers } = transfer.request
  if (headers["range"] !== undefined || headers["if-range"] !== undefined) {
    const description = "a download sets Range and If-Range itself"
    return yield* transfer.makeError({ _tag: "InvalidRequest", description })
  }
  const assembler = yield* Assembler.open(transfer, target)
  const report = makeProgressReporter(assembler, sender)
  const checksum = target.erasable && transfer.checksum ? checksumKey(transfer.checksum) : undefined
  const download = { transfer, assembler, report, checksum, cached: target.cached, form: undefined }

  const result = yield* attemptUntilWhole(download)
  if (result._tag === "NotModified") return result
  const downloaded = yield* verify(download, target)
  yield* report.done
  return downloaded
})
