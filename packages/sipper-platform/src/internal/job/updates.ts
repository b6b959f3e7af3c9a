// Applies transitions. A job's row is locked, changed and saved in one transaction, and its ticket follows the row.
import * as Array from "effect/Array"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { inRealTime } from "../shared/realTime.ts"
import { makeBatcher } from "./batcher.ts"
import type { Dispatcher } from "./dispatch/dispatcher.ts"
import type { Events } from "./events.ts"
import type { Feed } from "./feed.ts"
import { makeInsert, type Start } from "./inserts.ts"
import { measureChanges } from "./metrics.ts"
import { type Change, hasEnded, type Header, type State, type Store, type StoreEffect } from "./store/store.ts"
import { makeTickets, offerOf, ticketLater } from "./tickets.ts"
import type { Versions } from "./versions.ts"

/** A job starts its children under its own lock, so that none starts after its end. */
export type Update = Change & { readonly children?: ReadonlyArray<Start> }

/** Gives the job's next state, or `undefined` to leave it as it is. It may be called again if the write fails. */
export type Transition = (job: Header, now: number) => Update | undefined

export interface Updates {
  /** Stores jobs in one transaction, but for those whose ids are taken. */
  readonly insert: (starts: ReadonlyArray<Start>) => StoreEffect<unknown>
  /** Gives the job's state after the transition. A deleted job is `undefined`. `size` is the length of the text to store. */
  readonly update: (serial: number, transition: Transition, size?: number) => StoreEffect<State | undefined>
  /** The same, but it does not wait for another transaction's lock. */
  readonly tryUpdate: (serial: number, transition: Transition) => StoreEffect<State | undefined | "locked">
  /** Saves changes to jobs that the caller's transaction has locked. Each comes with the header from before. */
  readonly save: (changes: ReadonlyArray<readonly [Header, Change]>) => StoreEffect<ReadonlyArray<State>>
}

/** Whether an owner's next job may be due after this change. That a job gets its ticket makes no room. */
const concernsOwner = (before: Header, after: Header): boolean =>
  after.isLimited &&
  (before.status !== after.status ||
    before.worker !== after.worker ||
    before.isAside !== after.isAside ||
    ((before.ticket ?? before.wakeAt) !== null && after.ticket === null))

const freesRoom = (before: Header, after: Header): boolean =>
  before.worker !== null && (after.worker === null || (after.status === "waiting" && before.status !== "waiting"))

/** Splits many starts into statements of a bounded size. */
const inStatements = (starts: ReadonlyArray<Start>): Array<Array<Start>> => {
  const longest = starts.reduce((most, { payload }) => Math.max(most, payload.length), 1)
  return Array.chunksOf(starts, Math.min(1000, Math.ceil(2_000_000 / longest)))
}

type Request = readonly [serial: number, transition: Transition, waits?: boolean]

export const makeUpdates = (
  { store, dispatcher }: { readonly store: Store; readonly dispatcher: Dispatcher },
  feed: Feed,
  versions: Versions,
  events: Events
): Effect.Effect<Updates, never, Scope.Scope> =>
  Effect.gen(function* () {
    const tickets = makeTickets(store, dispatcher, events)
    const insertAll = makeInsert(store, tickets, versions, events)

    const tell = (before: Header, after: State): void => {
      feed.publish(after)
      events.changed.emit(after)
      if (after.wakeAt !== null) events.scheduled.emit()
      if (freesRoom(before, after)) events.freed.emit(after.name)
      if (after.hasChildren && hasEnded(after.status)) events.parentEnded.emit(after.serial)
    }

    const save: Updates["save"] = Effect.fnUntraced(function* (changes) {
      if (changes.length === 0) return []
      const now = yield* Clock.currentTimeMillis
      const moved = changes.filter(([before, change]) => before.ticket !== change.ticket)
      const closed = yield* tickets.closedAmong(moved.flat().map(({ queue }) => queue))
      const states = yield* store.save(
        changes.map(([{ version, ticket, status }, change]) => ({
          ...change,
          ...(ticket !== change.ticket && closed.has(change.queue) && ticketLater),
          ...(change.status === "queued" && status !== "queued" && { queuedAt: now }),
          version: version + 1
        }))
      )
      // A ticket that is left behind is stale, and is dropped by whoever takes it.
      const spent = moved.flatMap(([before]) => (closed.has(before.queue) ? [] : offerOf(before)))
      if (spent.length > 0) yield* dispatcher.drop(spent)
      yield* tickets.offer(
        moved.flatMap(([, change]) => (closed.has(change.queue) ? [] : change)),
        changes.flatMap(([before, change]) => (concernsOwner(before, change) ? change : []))
      )
      const tellAll = Effect.sync(() => states.forEach((state, index) => tell(changes[index]![0], state)))
      yield* store.afterCommit(Effect.andThen(measureChanges(changes, now), tellAll))
      return states
    })

    const insertOne = yield* makeBatcher(store, (starts: ReadonlyArray<Start>) => Effect.as(insertAll(starts), starts))

    const insert: Updates["insert"] = Effect.fnUntraced(function* (starts) {
      const [first, second] = starts
      if (!first) return
      // To make a new queue takes a second connection, if it is left to the transaction.
      yield* tickets.closedAmong([first.job.name])
      if (!second) return yield* insertOne(first, first.payload.length)
      const statements = inStatements(starts)
      const write = Effect.forEach(statements, (some) => store.atomically(insertAll(some)))
      return yield* statements.length > 1 ? store.withWork(write) : write
    })

    const applyAll = Effect.fnUntraced(function* (requests: ReadonlyArray<Request>) {
      const serials = [...new Set(requests.map(([serial]) => serial))]
      const locked = new Map(
        (yield* store.lock(
          serials,
          requests.some(([, , waits]) => waits)
        )).map((job) => [job.serial, job])
      )
      const now = yield* Clock.currentTimeMillis
      const changes = new Map<number, readonly [Header, Change]>()
      const starts: Array<Start> = []
      for (const [serial, transition] of requests) {
        const before = locked.get(serial)
        const { steps: earlier = [], ...job }: Partial<Change> = changes.get(serial)?.[1] ?? {}
        const update = before && transition({ ...before, ...job }, now)
        if (!update) continue
        const { children = [], steps = [], ...change } = update
        changes.set(serial, [before, { ...change, steps: [...earlier, ...steps] }])
        starts.push(...children)
      }
      if (starts.length > 0) yield* insertAll(starts)
      const unchanged = serials.filter((serial) => !changes.has(serial))
      const states = [
        ...(yield* save([...changes.values()])),
        ...(unchanged.length > 0 ? yield* store.states(unchanged) : [])
      ]
      const found = new Map(states.map((state) => [state.serial, state]))
      return requests.map(([serial]) => (found.has(serial) && !locked.has(serial) ? "locked" : found.get(serial)))
    })
    const apply = yield* makeBatcher<Request, State | undefined | "locked">(store, applyAll)

    // A batch waits here and not in the database, so that one locked job holds up no other.
    const update = (request: Request, size: number | undefined, pause: number): StoreEffect<State | undefined> =>
      Effect.flatMap(apply(request, size), (state) =>
        state === "locked"
          ? Effect.andThen(inRealTime(Effect.sleep(pause)), update(request, size, Math.min(2 * pause, 200)))
          : Effect.succeed(state)
      )

    return {
      insert,
      // The caller's own transaction waits in the database, which can then see a deadlock.
      update: (serial, transition, size) =>
        Effect.flatMap(store.isInside, (waits) => update([serial, transition, waits], size, 2)),
      tryUpdate: (serial, transition) => apply([serial, transition]),
      save
    }
  })
