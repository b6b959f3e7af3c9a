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
import type { TransferError } from "../error.ts"
import { makeRetrier } from "../retry.ts"
import type { Transfer } from "../transfer.ts"
import { Assembler, type Downloaded, type Target } from "./assembler.ts"
import { fetchRange } from "./range.ts"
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
}

/** How a response that was read to its end has left the file. A server may send less than it was asked for. */
type Appended = { readonly _tag: "Whole" } | { readonly _tag: "Partial" }

/** Makes one request, and appends all of its bytes. */
const appendRange = /* @__PURE__ */ Effect.fnUntraced(function* (
  { assembler, report, transfer }: Download,
  from: ResumePoint | undefined
) {
  const range = yield* fetchRange(transfer, from)
  if (range._tag === "Unusable") return range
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

/** Resumes if it can, and otherwise asks for the whole file. */
const attempt = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download
): Effect.fn.Return<Appended, TransferError> {
  const from = download.assembler.resumePoint
  let result: Appended | Unusable = yield* appendRange(download, from)
  if (result._tag === "Unusable" && from !== undefined) result = yield* appendRange(download, undefined)
  if (result._tag !== "Unusable") return result
  return yield* download.transfer.makeError({ _tag: "InvalidResponse", description: result.description })
})

const attemptUntilWhole = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download
): Effect.fn.Return<void, TransferError> {
  const { assembler, report, transfer } = download
  const schedule = transfer.request.body._tag === "Stream" ? Schedule.recurs(0) : transfer.retry
  const newRetrier = makeRetrier(schedule, report.message)
  let retrier = yield* newRetrier
  // The largest size reached in this run. It starts at 0, since an earlier run's bytes may be of another file.
  let furthest = 0
  while (true) {
    const before = assembler.size
    const result = yield* Effect.result(attempt(download))
    if (Result.isSuccess(result) && result.success._tag === "Whole") return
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

/** Gets the whole file into the target, over as many requests as it takes and the retry schedule allows. */
export const downloadTo = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  target: Target,
  sender: Sender<Progress>
): Effect.fn.Return<Downloaded, TransferError> {
  const { headers } = transfer.request
  if (headers["range"] !== undefined || headers["if-range"] !== undefined) {
    const description = "a download sets Range and If-Range itself"
    return yield* transfer.makeError({ _tag: "InvalidRequest", description })
  }
  const assembler = yield* Assembler.open(transfer, target)
  const report = makeProgressReporter(assembler, sender)
  const download = { transfer, assembler, report }

  yield* attemptUntilWhole(download)
  const downloaded = yield* Effect.catch(assembler.finish(), (error) => {
    if (!assembler.canRefetch) return Effect.fail(error)
    // The fault may be in the older bytes, so the file gets one more chance, from its start.
    assembler.forget()
    return Effect.andThen(attemptUntilWhole(download), () => assembler.finish())
  })
  yield* report.done
  return downloaded
})
