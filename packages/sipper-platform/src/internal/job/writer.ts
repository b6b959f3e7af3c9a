// What one run writes to the store. A send only replaces the newest event, so the work never waits for the database.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Sender from "sipper/Sender"
import type { JobError } from "./error.ts"
import type { Feed } from "./feed.ts"
import { persistently } from "./outage.ts"
import type { Definition } from "./service.ts"
import type { Change, State, Store } from "./store/store.ts"

/** A write gives `undefined` if the job is no longer this run's. */
export interface Writer {
  readonly sender: Sender.Sender<unknown>
  /** Stores the newest event, over and over. It fails if an event is refused. */
  readonly keepStoring: Effect.Effect<never, JobError>
  readonly write: (change: Change) => Effect.Effect<State | undefined>
  /** Also stores the newest event, if it is not stored yet. */
  readonly writeWithProgress: (change: Change) => Effect.Effect<State | undefined, JobError>
}

/** Five writes a second, and fewer where that would be over a million characters. */
const pauseAfter = (state: State | undefined): number => Math.max(200, (state?.progress?.length ?? 0) / 1000)

export const makeWriter = (store: Store, feed: Feed, job: Definition, { serial, run }: State): Writer => {
  let newest: unknown
  let sent = 0
  let stored = 0
  const anyNew = Latch.makeUnsafe()

  const sender = Sender.make((progress: unknown) =>
    Effect.sync(() => {
      newest = progress
      sent++
      anyNew.openUnsafe()
    })
  )

  const write: Writer["write"] = (change) =>
    Clock.currentTimeMillis.pipe(
      Effect.flatMap((now) => store.write(serial, run, change, now)),
      Effect.tap((state) => Effect.sync(() => (state ? feed.publish(state) : feed.refresh(serial)))),
      // A write that was given up could land after the next one.
      Effect.uninterruptible,
      persistently
    )

  const writeWithProgress: Writer["writeWithProgress"] = (change) =>
    Effect.gen(function* () {
      const upTo = sent
      if (upTo === stored) return yield* write(change)
      const state = yield* write({ ...change, progress: yield* job.progress.encode(newest) })
      stored = upTo
      return state
    })

  const keepStoring = anyNew.await.pipe(
    Effect.andThen(anyNew.close),
    Effect.andThen(writeWithProgress({ status: "running" })),
    Effect.flatMap((state) => Effect.sleep(pauseAfter(state))),
    Effect.forever
  )

  return { sender, keepStoring, write, writeWithProgress }
}
