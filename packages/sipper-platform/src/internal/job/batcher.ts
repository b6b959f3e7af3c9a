// Writes that come at the same time share one transaction, and its statements. While one batch is being written the next
// fills up, so a lone write waits for nothing. Writes inside a caller's transaction share only with each other.
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { isConflict, isRefusal } from "./store/errors.ts"
import { type StoreEffect, StoreError, type Transactions } from "./store/store.ts"

interface Entry<I, O> {
  readonly item: I
  readonly size: number
  readonly done: Deferred.Deferred<O, StoreError>
}

const mostItems = 250
const mostCharacters = 2_000_000

const nextBatch = <I, O>(pending: ReadonlySet<Entry<I, O>>): Array<Entry<I, O>> => {
  const batch: Array<Entry<I, O>> = []
  let characters = 0
  for (const entry of pending) {
    if (batch.length === mostItems || characters > mostCharacters) break
    batch.push(entry)
    characters += entry.size
  }
  return batch
}

const closed = (): StoreEffect<never> => Effect.fail(new StoreError({ cause: new Error("The jobs' layer is closed") }))

/** `write` gives one result for each item. `size` is the length of the item's text. */
export const makeBatcher = <I, O>(
  { atomically, current }: Transactions,
  write: (items: ReadonlyArray<I>) => StoreEffect<ReadonlyArray<O>>
): Effect.Effect<(item: I, size?: number) => StoreEffect<O>, never, Scope.Scope> =>
  Effect.gen(function* () {
    type Pending = Set<Entry<I, O>>

    /** A batch that fails for one item's sake is halved, so that only that item fails. */
    const flush = (pending: Pending, batch = nextBatch(pending)): Effect.Effect<void> => {
      const settle = (result: (index: number) => StoreEffect<O>): Effect.Effect<void> =>
        Effect.sync(() => {
          for (const entry of batch) pending.delete(entry)
          batch.forEach(({ done }, index) => Deferred.doneUnsafe(done, result(index)))
        })
      const half = Math.floor(batch.length / 2)
      return Effect.matchEffect(
        atomically(
          Effect.suspend(() => write(batch.map(({ item }) => item))),
          half > 0
        ),
        {
          onSuccess: (results) => settle((index) => Exit.succeed(results[index] as O)),
          onFailure: (error) =>
            half > 0 && (isRefusal(error) || isConflict(error))
              ? Effect.andThen(flush(pending, batch.slice(0, half)), flush(pending, batch.slice(half)))
              : settle(() => Exit.fail(error))
        }
      )
    }

    const shared: Pending = new Set()
    const anyShared = Latch.makeUnsafe()
    let isClosed = false
    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        isClosed = true
        for (const { done } of shared) Deferred.doneUnsafe(done, closed())
      })
    )
    // SQLite's drivers never wait, so the yield is what lets timers fire during a burst.
    yield* anyShared.await.pipe(
      Effect.andThen(Effect.yieldNow),
      Effect.andThen(() => (shared.size === 0 ? Effect.asVoid(anyShared.close) : flush(shared))),
      Effect.forever({ disableYield: true }),
      Effect.forkScoped
    )

    const transactions = new WeakMap<object, { readonly pending: Pending; readonly turn: Semaphore.Semaphore }>()

    /** The callers take turns to write, so that no write outlives the transaction. */
    const inTransaction = (transaction: object, entry: Entry<I, O>): StoreEffect<O> => {
      const { pending, turn } = transactions.get(transaction) ?? { pending: new Set(), turn: Semaphore.makeUnsafe(1) }
      transactions.set(transaction, { pending: pending.add(entry), turn })
      const flushOurs = Effect.whileLoop({
        while: () => pending.has(entry),
        body: () => flush(pending),
        step: () => {}
      })
      return Effect.yieldNow.pipe(
        Effect.andThen(turn.withPermit(flushOurs)),
        Effect.ensuring(Effect.sync(() => pending.delete(entry))),
        Effect.andThen(Deferred.await(entry.done))
      )
    }

    return (item, size = 0) =>
      Effect.flatMap(current, (transaction) => {
        const entry = { item, size, done: Deferred.makeUnsafe<O, StoreError>() }
        if (transaction) return inTransaction(transaction, entry)
        if (isClosed) return closed()
        shared.add(entry)
        anyShared.openUnsafe()
        return Deferred.await(entry.done)
      })
  })
