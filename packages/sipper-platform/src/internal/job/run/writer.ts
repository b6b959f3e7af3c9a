// What one run writes. A send only replaces the newest event, so the work never waits for the database.
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Sender from "sipper/Sender"
import { inRealTime } from "../../shared/realTime.ts"
import type { JobError } from "../error.ts"
import { briefly, untilRefused } from "../outage.ts"
import type { Parts } from "../parts.ts"
import type { Definition } from "../service.ts"
import { type Change, hasEnded, type Header, type StoreEffect, type State, type StoreError } from "../store/store.ts"
import { acquit } from "../transitions.ts"
import { holds, type Lease } from "./lease.ts"

/** The job's state after a write, whether that was taken or not. It is `undefined` if there is no telling. */
type Written<E = never> = Effect.Effect<State | undefined, StoreError | E>

type Then = (job: Change, now: number) => Change

export interface Writer {
  /** Repeats a call through an outage, but for two seconds at most once the worker is stopping. */
  readonly patiently: <A>(call: StoreEffect<A>) => StoreEffect<A | undefined>
  /** Stores the run's notes and then a change, if the job is still this run's. It fails if the database refuses. */
  readonly write: (then?: Then, size?: number) => Written
  /** Also stores the newest event, if it is not stored yet. It fails if that does not fit its Schema. */
  readonly writeWithProgress: (then?: Then, size?: number) => Written<JobError>
  /** Takes back the crash that was counted for this run, if it lost its lease to an outage. */
  readonly excuse: Effect.Effect<void>
  readonly sender: Sender.Sender<unknown>
  readonly noteFinalizers: (count: number) => void
  /** Notes that the work has a step's result. */
  readonly noteDelivered: (key: string) => void
  readonly noteStatus: (status: "running" | "waiting") => void
  /** The loops that store events and notes as they come. */
  readonly loops: ReadonlyArray<Effect.Effect<never, JobError | StoreError>>
}

/** Five writes a second, and fewer where that would be over a million characters. */
const pauseAfter = (state: State | undefined): number => Math.max(200, (state?.progress?.length ?? 0) / 1000)

const whenever = <E>(latch: Latch.Latch, effect: Effect.Effect<unknown, E>): Effect.Effect<never, E> =>
  Effect.forever(Effect.andThen(Effect.andThen(latch.await, latch.close), effect))

export const makeWriter = ({ store, updates }: Parts, job: Definition, lease: Lease, stopping: Latch.Latch): Writer => {
  const { serial } = lease.job
  const delivered = new Set<string>()
  let finalizers = 0
  let status: "running" | "waiting" | undefined
  let newest: unknown
  let sent = 0
  let stored = 0
  const [anyEvent, anyNote, anyDelivery] = [Latch.makeUnsafe(), Latch.makeUnsafe(), Latch.makeUnsafe()]

  const givingUp = Effect.as(Effect.andThen(stopping.await, briefly(Effect.never)), undefined)
  const patiently: Writer["patiently"] = (call) =>
    // An error has ended the work's own transaction, so it is no use to repeat the call inside.
    Effect.flatMap(store.isInside, (inside) => (inside ? call : Effect.raceFirst(untilRefused(call), givingUp)))

  const withNotes = (header: Header): Change => ({
    ...header,
    status: hasEnded(header.status) ? header.status : (status ?? header.status),
    finalizers: Math.max(header.finalizers, finalizers),
    unconfirmed: header.unconfirmed.filter((key) => !delivered.has(key))
  })

  const write: Writer["write"] = (then = (change) => change, size) =>
    patiently(
      updates.update(serial, (header, now) => (holds(lease, header) ? then(withNotes(header), now) : undefined), size)
    )

  const writeWithProgress: Writer["writeWithProgress"] = Effect.fnUntraced(function* (
    then = (change) => change,
    size = 0
  ) {
    const upTo = sent
    if (upTo === stored) return yield* write(then, size)
    const progress = yield* job.progress.encode(newest)
    const state = yield* write(
      (change, now) => then(hasEnded(change.status) ? change : { ...change, progress }, now),
      size + progress.length
    )
    stored = upTo
    return state
  })

  return {
    patiently,
    write,
    writeWithProgress,
    excuse: Effect.suspend(() =>
      lease.isCutOff ? Effect.ignore(patiently(updates.update(serial, (job) => acquit(job, lease.job)))) : Effect.void
    ),
    sender: Sender.make((progress: unknown) =>
      Effect.sync(() => {
        newest = progress
        sent++
        anyEvent.openUnsafe()
      })
    ),
    noteFinalizers: (count) => {
      finalizers = count
      anyNote.openUnsafe()
    },
    noteDelivered: (key) => {
      delivered.add(key)
      anyDelivery.openUnsafe()
    },
    noteStatus: (next) => {
      status = next
      anyNote.openUnsafe()
    },
    loops: [
      whenever(
        anyEvent,
        Effect.flatMap(writeWithProgress(), (state) => Effect.sleep(pauseAfter(state)))
      ),
      whenever(anyNote, Effect.suspend(write)),
      // The next step's write confirms a delivery too, so there is no hurry.
      whenever(anyDelivery, Effect.andThen(inRealTime(Effect.sleep(200)), Effect.suspend(write)))
    ]
  }
}
