import * as Effect from "effect/Effect"
import * as Headers from "effect/http/Headers"
import * as Pull from "effect/Pull"
import * as Schedule from "effect/Schedule"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import { bytesProgress } from "../../shared/byteProgress.ts"
import type { Answer } from "../client/response.ts"
import { type Chunks, sizeOf, splitAt } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import { exchange } from "../client/send.ts"
import { byteRangeLabel } from "../headers.ts"
import { type Held, place, type Placement, type Version } from "./resume.ts"
import { makeBudget } from "../retry.ts"
import { makeTally } from "../verifier.ts"
import type { Transfer } from "../transfer.ts"

/** Where a download's bytes go. */
export interface Target {
  /** What an earlier run left. */
  readonly earlier?: (Held & { readonly bytes: Stream.Stream<Uint8Array, TransferError> }) | undefined
  /** Whether written bytes can be taken back. */
  readonly erasable: boolean
  /** The next write is the start of the file. */
  readonly begin: (version: Version | undefined) => Effect.Effect<void, TransferError>
  readonly write: (chunks: Chunks) => Effect.Effect<void, TransferError>
}

export interface Received {
  readonly size: number
  readonly status: number
  readonly headers: Headers.Headers
}

/** What servers answer to a `Range` or an `If-Range` that they dislike. */
const refusesRange = ({ reason }: TransferError): boolean =>
  reason._tag === "Status" && [400, 406, 412, 416, 501].includes(reason.status)

/** A part that looks whole asks for its last byte: the server must still vouch for it, and an empty range is an error. */
const rangeHeaders = (held: Held | undefined): Headers.Input =>
  held?.version === undefined
    ? {}
    : {
        range: `bytes=${Math.min(held.size, (held.version.size ?? Infinity) - 1)}-`,
        "if-range": held.version.validator
      }

/** Gets the whole file into the target, over as many requests as it takes and the budget allows. */
export const receive = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  target: Target,
  sender: Sender<Progress>
): Effect.fn.Return<Received, TransferError> {
  const { blame, request } = transfer
  if (request.headers["range"] !== undefined || request.headers["if-range"] !== undefined) {
    return yield* blame({ _tag: "InvalidRequest", description: "a download sets Range and If-Range itself" })
  }

  let version = target.earlier?.version
  let size = target.earlier?.size ?? 0
  let tally = makeTally(transfer)
  let spliced = false
  let status = 200
  let headers = Headers.empty
  let reported: Progress | undefined

  const report = (total: number | undefined) => sender.send((reported = bytesProgress(size, total)))

  const copy = Effect.fnUntraced(function* (answer: Answer, { end, start, total }: Placement) {
    let position = start
    while (true) {
      const arrived = yield* Pull.catchDone(answer.read, () => Effect.undefined)
      if (arrived === undefined) break
      const [, chunks] = splitAt(arrived, size - position)
      position += sizeOf(arrived)
      if (end !== undefined && position > end) {
        return yield* blame({ _tag: "InvalidResponse", description: "the body is longer than its headers say" })
      }
      if (position <= size) continue
      yield* tally.admit(position)
      for (const chunk of chunks) tally.add(chunk)
      yield* target.write(chunks)
      size = position
      yield* report(total)
    }
    if (end !== undefined && position < end) {
      return yield* blame({ _tag: "Cut", description: `${end - position} bytes are missing` })
    }
  })

  /** One request. It succeeds with whether the file is now whole, or with why the response is of no use. */
  const fetchFrom = Effect.fnUntraced(function* (held: Held | undefined) {
    const answer = yield* exchange(transfer, rangeHeaders(held))
    const placement = place(answer, held)
    if (typeof placement === "string") return placement
    yield* tally.admit(placement.total ?? 0)
    // Only GET has ranges.
    version = request.method === "GET" ? placement.version : undefined
    spliced = placement.joins
    if (!placement.joins) {
      yield* target.begin(version)
      size = 0
      tally = makeTally(transfer)
      headers = Headers.empty
    }
    status = answer.status === 206 ? 200 : answer.status
    headers = Headers.merge(headers, answer.headers)
    yield* report(placement.total)
    yield* copy(answer, placement)
    return placement.end === undefined || size === placement.total
  }, Effect.scoped)

  const attempt = Effect.gen(function* () {
    if (version !== undefined && size > 0) {
      const whole = yield* Effect.catchIf(fetchFrom({ version, size }), refusesRange, () => Effect.succeed("refused"))
      if (typeof whole === "boolean") return whole
    }
    const whole = yield* fetchFrom(undefined)
    return typeof whole === "boolean" ? whole : yield* blame({ _tag: "InvalidResponse", description: whole })
  })

  const untilWhole = Effect.gen(function* () {
    const newBudget = makeBudget(request.body._tag === "Stream" ? Schedule.recurs(0) : transfer.retry, (message) =>
      sender.send({ ...bytesProgress(size, reported ? reported.total : version?.size), message })
    )
    let budget = yield* newBudget
    // An earlier run's part sets no mark: it may turn out to be of another file.
    let furthest = 0
    while (true) {
      const before = size
      const outcome = yield* Effect.catch(attempt, Effect.succeed)
      if (outcome === true) return
      const advanced = size !== before && size > furthest
      if (advanced) {
        furthest = size
        budget = yield* newBudget
      }
      // A server may cap the size of its slices. Asking for the next is no retry.
      if (outcome === false && (advanced || size > before)) continue
      yield* budget.spend(outcome || blame({ _tag: "Cut", description: "the server sends only a part of the file" }))
    }
  })

  if (target.earlier !== undefined && transfer.checksum !== undefined) {
    yield* Stream.runForEach(target.earlier.bytes, (chunk) => Effect.sync(() => tally.add(chunk)))
  }
  yield* untilWhole
  yield* Effect.catch(tally.verify, (error) => {
    if (!spliced || !target.erasable) return Effect.fail(error)
    // The fault may be in the older bytes, so the file gets one more chance, from its start.
    version = undefined
    size = 0
    return Effect.andThen(untilWhole, () => tally.verify)
  })

  if (reported?.total !== size) yield* report(size)
  if (byteRangeLabel(headers) !== undefined) {
    headers = Headers.set(Headers.remove(headers, "content-range"), "content-length", String(size))
  }
  return { size, status, headers }
})
