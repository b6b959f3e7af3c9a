// Downloads the rest of a file over several connections, beginning with an attempt's first response.
//
// Each connection has a fiber. One more fiber hashes the bytes that came out of order. The attempt's own fiber opens and
// closes connections as `pool.ts` says, and sends all progress. It ends when the file is whole or no connection is left,
// and the driver's retries take it from there.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import * as Result from "effect/Result"
import * as Semaphore from "effect/Semaphore"
import { monotonicMillis } from "../../clock.ts"
import type { TransferError } from "../../error.ts"
import { makeRetrier, retrying } from "../../retry.ts"
import type { Download, FirstResponse, Outcome, Split } from "../attempt.ts"
import { prefixOf } from "../ranges.ts"
import type { Source } from "../source.ts"
import { type Ending, fetchAndRead, readRange, type Shared } from "./connection.ts"
import { type Connection, Pool } from "./pool.ts"
import { Server } from "./server.ts"

/** With fewer bytes left, a file is not split. */
const smallestSplit = 4 * 1024 * 1024

/** How often the connections are reviewed when none begins or ends. */
const reviewMillis = 100

const run = /* @__PURE__ */ Effect.fnUntraced(function* (
  { assembler, report, sources }: Download,
  first: FirstResponse,
  total: number,
  limit: number
) {
  const clock = yield* Clock.clockWith(Effect.succeed)
  const now = (): number => monotonicMillis(clock)
  const others = sources.filter((source) => source.readyAt <= now() && assembler.versionFor(source) !== undefined)
  const pool = new Pool({ assembler, total, limit, sources: [first.source, ...others] })
  const fibers = new Map<Connection, Fiber.Fiber<void>>()

  const [changed, canHash, reported] = [Latch.makeUnsafe(true), Latch.makeUnsafe(false), Latch.makeUnsafe(true)]
  let isReviewDue = true
  let message: string | undefined
  /** Set when the attempt must end at once. */
  let exit: Exit.Exit<Outcome, TransferError> | undefined
  const review = Effect.suspend(() => ((isReviewDue = true), changed.open))
  const fork = (work: Effect.Effect<unknown, TransferError>) =>
    Effect.forkScoped(
      Effect.matchCauseEffect(work, {
        onSuccess: () => Effect.void,
        onFailure: (cause) => Effect.sync(() => void ((exit ??= Exit.failCause(cause)), changed.openUnsafe()))
      })
    )
  const shared: Shared = {
    assembler,
    now,
    writing: Semaphore.makeUnsafe(1),
    answered: Effect.asVoid(review),
    // A reader of progress that is behind holds the connections back, as it does a single one.
    wrote: Effect.suspend(() => (changed.openUnsafe(), canHash.openUnsafe(), reported.await))
  }

  /** A connection that fails after it has got bytes waits as a retry does. Any other failure means that there are too many. */
  const afterFailure = Effect.fnUntraced(function* (connection: Connection, start: number, error: TransferError) {
    if (error.reason._tag === "File") return yield* error
    const { position, server, source } = connection
    connection.end = position
    const retries = position > start && pool.connections.size > 1
    const delay = retries ? yield* Effect.result((yield* makeRetrier(source.transfer.retry)).delay(error)) : undefined
    if (delay === undefined || Result.isFailure(delay)) return server.refused(error, pool.countOn(server) - 1, now())
    message = retrying(error)
    yield* review
    yield* Effect.sleep(delay.success)
  })

  const afterEnding = (connection: Connection, ending: Ending): void => {
    if (ending === "Finished") pool.finished(connection, now())
    else connection.server.exclude()
    // The open responses may be reading the new bytes by now. With a checksum, that will show.
    if (ending === "Changed" && assembler.checksum === undefined) exit ??= Exit.succeed({ _tag: "Again" })
  }

  const start = (connection: Connection, work: Effect.Effect<Ending, TransferError>) => {
    const { position } = connection
    return work.pipe(
      Effect.matchEffect({
        onSuccess: (ending) => Effect.sync(() => afterEnding(connection, ending)),
        onFailure: (error) => afterFailure(connection, position, error)
      }),
      Effect.andThen(Effect.suspend(() => (pool.connections.delete(connection), fibers.delete(connection), review))),
      fork,
      Effect.map((fiber) => fibers.set(connection, fiber))
    )
  }

  const hashBehind = Effect.suspend(() =>
    assembler.unhashed > 0 ? assembler.hashNext() : Effect.andThen(canHash.close, canHash.await)
  )
  if (assembler.hashes) yield* fork(Effect.forever(hashBehind))
  yield* fork(Effect.forever(Effect.delay(review, reviewMillis)))

  // A server that only says that it has ranges gets one more connection to prove it.
  const server = new Server(2)
  const { range, source } = first
  if (range.status === 206 || range.version?.validator === undefined) {
    server.served(range.version?.validator !== undefined)
  }
  const lead = pool.add(source, [first.offset, range.end ?? total], now(), server)
  yield* start(lead, Effect.ensuring(readRange(shared, lead, range), first.close))

  let reportedSize = assembler.size
  while (true) {
    yield* changed.await
    yield* changed.close
    if (exit !== undefined) return yield* exit
    const isWhole = assembler.size === total
    if (isReviewDue && !isWhole) {
      isReviewDue = false
      const { close, open } = pool.review(now())
      for (const connection of close) {
        yield* Fiber.interruptAll([fibers.get(connection) ?? []].flat())
        fibers.delete(connection)
      }
      for (const connection of open) {
        if (pool.connections.has(connection)) yield* start(connection, fetchAndRead(shared, connection))
      }
    }
    if (assembler.size !== reportedSize || message !== undefined) {
      const send = message === undefined ? report.bytes : report.message(message)
      reportedSize = assembler.size
      message = undefined
      yield* reported.close.pipe(Effect.andThen(send), Effect.andThen(reported.open))
    }
    if (isWhole) return { _tag: "Whole" } as const
    if (pool.connections.size === 0 && !isReviewDue && assembler.size < total) {
      return server.failure ? yield* server.failure : ({ _tag: "Partial" } as const)
    }
  }
}, Effect.scoped)

const canSplit = ({ splitsLeft, transfer: { request } }: Source): boolean =>
  splitsLeft > 0 && request.method === "GET" && request.body._tag === "Empty"

/** Without `probes`, only a response's `Accept-Ranges` tells that its file can be split. */
export const makeSplit = (connections: number, probes: boolean): Split => ({
  probes: (source) => probes && connections > 1 && canSplit(source),
  take: (download, first) => {
    const { assembler, sources } = download
    const { range, source } = first
    const { coding, headers, status, total, version } = range
    if (total === undefined || version === undefined) return undefined
    const hasRanges = status === 206 || headers["accept-ranges"] === "bytes"
    const hasHelp =
      version.validator !== undefined || sources.some((other) => other !== source && assembler.versionFor(other))
    const isWorthIt = connections > 1 && total - assembler.size >= smallestSplit
    const splits = isWorthIt && canSplit(source) && hasRanges && hasHelp && coding === "none"
    if (!splits && prefixOf(assembler.ranges) === assembler.size) return undefined
    return Effect.tap(run(download, first, total, canSplit(source) ? connections : 1), ({ _tag }) =>
      Effect.sync(() => {
        if (_tag !== "Again") return
        source.splitsLeft--
        assembler.forget()
      })
    )
  }
})
