// Downloads the rest of a file over several connections, beginning with an attempt's first response.
//
// Each connection has a fiber. One more fiber hashes the bytes that came out of order. The attempt's own fiber starts and
// stops the connections as `pool.ts` says, and sends all progress. It ends when the file is whole or no connection is left,
// and the driver's retries take it from there.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import * as Semaphore from "effect/Semaphore"
import type { TransferError } from "../../error.ts"
import type { Download, FirstResponse, Outcome } from "../attempt.ts"
import { type Ending, fetchAndRead, readRange, type Shared } from "./connection.ts"
import { afterConnection, type Spoiled } from "./endings.ts"
import type { Connection, Pool } from "./pool.ts"

/** How often the connections are reviewed when none begins or ends. */
const reviewMillis = 100

export interface Start {
  readonly pool: Pool
  readonly first: FirstResponse
  /** The first response's place in the pool. */
  readonly lead: Connection
  readonly now: () => number
}

export const runConnections = /* @__PURE__ */ Effect.fnUntraced(function* (
  { assembler, report }: Download,
  { first, lead, now, pool }: Start
) {
  const [changed, canHash, reported] = [Latch.makeUnsafe(true), Latch.makeUnsafe(false), Latch.makeUnsafe(true)]
  let isReviewDue = true
  let message: string | undefined
  /** Set when the attempt must end at once. */
  let exit: Exit.Exit<Outcome | Spoiled, TransferError> | undefined
  const review = Effect.suspend(() => ((isReviewDue = true), Effect.asVoid(changed.open)))
  const stopWith = (result: NonNullable<typeof exit>) => Effect.suspend(() => ((exit ??= result), review))
  const fork = <R>(work: Effect.Effect<void, TransferError, R>) =>
    Effect.forkScoped(Effect.catchCause(work, (cause) => stopWith(Exit.failCause(cause))))
  const shared: Shared = {
    assembler,
    now,
    writing: Semaphore.makeUnsafe(1),
    answered: review,
    // A reader of progress that is behind holds the connections back, as it does a single one.
    wrote: Effect.suspend(() => (changed.openUnsafe(), canHash.openUnsafe(), reported.await))
  }

  const fibers = new Map<Connection, Fiber.Fiber<void>>()
  const announce = (text: string) => Effect.suspend(() => ((message = text), review))
  const start = (connection: Connection, work: Effect.Effect<Ending, TransferError>) =>
    Effect.result(work).pipe(
      Effect.flatMap((result) => afterConnection({ assembler, pool, now, announce }, connection, result)),
      Effect.flatMap(
        (spoiled) => (pool.connections.delete(connection), spoiled ? stopWith(Exit.succeed(spoiled)) : review)
      ),
      fork,
      Effect.map((fiber) => fibers.set(connection, fiber))
    )
  const limitChanged = Latch.makeUnsafe(false)
  const borrow = first.source.transfer.connectionLimit?.borrow(() => limitChanged.openUnsafe())
  const loan = borrow && (yield* borrow)
  const applyLimit = (): void => loan && pool.limitTo(1 + loan.allowance())
  const followPool = Effect.gen(function* () {
    for (const [connection, fiber] of fibers) {
      if (!pool.connections.has(connection) && fibers.delete(connection)) yield* Fiber.interrupt(fiber)
    }
    const allowed = loan ? 1 + loan.resize(Math.max(0, pool.connections.size - 1, fibers.size - 1)) : Infinity
    for (const connection of pool.connections) {
      if (!fibers.has(connection) && fibers.size < allowed) yield* start(connection, fetchAndRead(shared, connection))
    }
  }).pipe(Semaphore.makeUnsafe(1).withPermits(1))
  // This has a fiber of its own, so that a slow reader of progress cannot keep a connection from another transfer.
  const followLimit = limitChanged.await.pipe(
    Effect.andThen(Effect.yieldNow),
    Effect.andThen(Effect.sync(() => (limitChanged.closeUnsafe(), applyLimit()))),
    Effect.andThen(followPool)
  )

  const hashBehind = Effect.suspend(() =>
    assembler.unhashed > 0 ? assembler.hashNext() : Effect.andThen(canHash.close, canHash.await)
  )
  if (assembler.hashes) yield* fork(Effect.forever(hashBehind))
  yield* fork(Effect.forever(Effect.delay(review, reviewMillis)))
  yield* start(lead, Effect.ensuring(readRange(shared, lead, first.range), first.close))
  if (loan) yield* fork(Effect.forever(followLimit))

  let reportedSize = assembler.size
  while (true) {
    yield* changed.await
    yield* changed.close
    if (exit === undefined && isReviewDue) {
      isReviewDue = false
      applyLimit()
      pool.review(now())
      yield* followPool
    }
    if (assembler.size !== reportedSize || message !== undefined) {
      const send = message === undefined ? report.bytes : report.message(message)
      reportedSize = assembler.size
      message = undefined
      yield* reported.close.pipe(Effect.andThen(send), Effect.andThen(reported.open))
    }
    if (exit !== undefined) return yield* exit
    // A response that has brought all of its range may yet prove longer than it said.
    const isSettled = [...pool.connections].every(({ end, isWaiting, position }) => isWaiting || position < end)
    if (assembler.size === assembler.total && isSettled) return { _tag: "Whole" } as const
    if (pool.connections.size === 0 && !isReviewDue) {
      return lead.server.failure ? yield* lead.server.failure : ({ _tag: "Partial" } as const)
    }
  }
}, Effect.scoped)
