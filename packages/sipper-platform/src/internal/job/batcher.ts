// Writes that come at the same time share one transaction, and its statements. While one batch is being written the next
// fills up, so a lone write waits for nothing.
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import { isConflict, isRefusal } from "./store/errors.ts"
import { type Result, StoreError, type Transactions } from "./store/store.ts"

interface Entry<I, O> {
  readonly item: I
  readonly size: number
  readonly done: Deferred.Deferred<O, StoreError>
}

const mostItems = 250
const mostCharacters = 2_000_000

/** `write` gives one result for each item. `size` is the length of the item's text. */
export const makeBatcher = <I, O>(
  { atomically, isInside }: Transactions,
  write: (items: ReadonlyArray<I>) => Result<ReadonlyArray<O>>
): Effect.Effect<(item: I, size?: number) => Result<O>, never, Scope.Scope> =>
  Effect.gen(function* () {
    const pending = new Set<Entry<I, O>>()
    const anyPending = Latch.makeUnsafe()
    let isClosed = false
    const closed = (): Result<never> => Effect.fail(new StoreError({ cause: new Error("The jobs' layer is closed") }))

    /** A batch that fails for one item's sake is halved, so that only that item fails. */
    const flush = (batch: ReadonlyArray<Entry<I, O>>): Effect.Effect<void> =>
      Effect.matchEffect(atomically(Effect.suspend(() => write(batch.map(({ item }) => item)))), {
        onSuccess: (results) => Effect.sync(() => settle(batch, (index) => Exit.succeed(results[index] as O))),
        onFailure: (error) =>
          batch.length > 1 && (isRefusal(error) || isConflict(error))
            ? Effect.andThen(flush(batch.slice(0, batch.length / 2)), flush(batch.slice(batch.length / 2)))
            : Effect.sync(() => settle(batch, () => Exit.fail(error)))
      })

    const settle = (batch: ReadonlyArray<Entry<I, O>>, result: (index: number) => Result<O>): void =>
      batch.forEach((entry, index) => {
        pending.delete(entry)
        Deferred.doneUnsafe(entry.done, result(index))
      })

    const flushNext = Effect.suspend(() => {
      const batch: Array<Entry<I, O>> = []
      let characters = 0
      for (const entry of pending) {
        if (batch.length === mostItems || characters > mostCharacters) break
        batch.push(entry)
        characters += entry.size
      }
      return batch.length === 0 ? Effect.asVoid(anyPending.close) : flush(batch)
    })

    yield* Effect.addFinalizer(() =>
      Effect.sync(() => {
        isClosed = true
        settle([...pending], closed)
      })
    )
    // SQLite's drivers never wait, so the yield is what lets timers fire during a burst.
    yield* anyPending.await.pipe(
      Effect.andThen(Effect.yieldNow),
      Effect.andThen(flushNext),
      Effect.forever({ disableYield: true }),
      Effect.forkScoped
    )

    return (item, size = 0) =>
      Effect.flatMap(isInside, (inside) => {
        if (inside) return Effect.map(Effect.andThen(Effect.yieldNow, atomically(write([item]))), ([only]) => only as O)
        if (isClosed) return closed()
        const done = Deferred.makeUnsafe<O, StoreError>()
        pending.add({ item, size, done })
        anyPending.openUnsafe()
        return Deferred.await(done)
      })
  })
