// What one run writes to the store. A send only replaces the newest event, so the work never waits for the database.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import * as Semaphore from "effect/Semaphore"
import * as Sender from "sipper/Sender"
import type { JobError } from "./error.ts"
import type { Feed } from "./feed.ts"
import { persistently } from "./outage.ts"
import type { Definition } from "./service.ts"
import type { Change, Row, State, Store, StoreError } from "./store/store.ts"

/** A write gives the job's state after it, whether the store took it or not. A deleted job is `undefined`. */
export interface Writer {
  /** Begins the run, unless the job has ended. */
  readonly claim: Effect.Effect<Row | undefined>
  /** Whether no other run has claimed the job since. */
  readonly isNewest: (state: State) => boolean
  readonly sender: Sender.Sender<unknown>
  /** Has the next write say that the run has added this many finalizers. */
  readonly noteFinalizers: (count: number) => void
  /** Stores the newest event, over and over. It fails if an event is refused. */
  readonly keepStoring: Effect.Effect<never, JobError>
  readonly write: (change: Change) => Effect.Effect<State | undefined>
  /** Also stores the newest event, if it is not stored yet. */
  readonly writeWithProgress: (change: Change) => Effect.Effect<State | undefined, JobError>
}

/** Five writes a second, and fewer where that would be over a million characters. */
const pauseAfter = (state: State | undefined): number => Math.max(200, (state?.progress?.length ?? 0) / 1000)

export const makeWriter = (store: Store, feed: Feed, job: Definition, serial: number): Writer => {
  let claimed: Row | undefined
  let finalizers = 0
  let newest: unknown
  let sent = 0
  let stored = 0
  const anyNew = Latch.makeUnsafe()
  const turn = Semaphore.makeUnsafe(1)

  // A statement that was given up could land after the next one. So it goes on alone, and the next waits for it.
  const inOrder = <S extends State | undefined>(statement: () => Effect.Effect<S, StoreError>): Effect.Effect<S> =>
    Effect.suspend(statement).pipe(
      Effect.tap((state) => Effect.sync(() => (state ? feed.publish(state) : feed.refresh(serial)))),
      turn.withPermits(1),
      Effect.forkDetach({ startImmediately: true }),
      Effect.flatMap(Fiber.join),
      persistently
    )

  const write: Writer["write"] = (change) =>
    Effect.flatMap(Clock.currentTimeMillis, (now) =>
      inOrder(() => {
        const whole = { ...change, finalizers: Math.max(finalizers, claimed?.finalizers ?? 0) }
        const written = claimed ? store.write(serial, claimed.run, whole, now) : Effect.undefined
        return Effect.flatMap(written, (state) => (state ? Effect.succeed(state) : store.read(serial)))
      })
    )

  const writeWithProgress: Writer["writeWithProgress"] = (change) =>
    Effect.gen(function* () {
      const upTo = sent
      if (upTo === stored) return yield* write(change)
      const state = yield* write({ ...change, progress: yield* job.progress.encode(newest) })
      stored = upTo
      return state
    })

  return {
    claim: inOrder(() => Effect.map(store.claim(serial), (row) => (claimed = row))),
    isNewest: ({ run }) => run === claimed?.run,
    sender: Sender.make((progress: unknown) =>
      Effect.sync(() => {
        newest = progress
        sent++
        anyNew.openUnsafe()
      })
    ),
    noteFinalizers: (count) => {
      finalizers = count
      anyNew.openUnsafe()
    },
    keepStoring: anyNew.await.pipe(
      Effect.andThen(anyNew.close),
      Effect.andThen(writeWithProgress({ status: "running" })),
      Effect.flatMap((state) => Effect.sleep(pauseAfter(state))),
      Effect.forever
    ),
    write,
    writeWithProgress
  }
}
