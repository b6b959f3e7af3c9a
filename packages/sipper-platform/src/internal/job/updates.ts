// Applies transitions. A job's row is locked, changed and saved in one transaction, and its ticket follows the row.
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { inRealTime } from "../shared/realTime.ts"
import { makeBatcher } from "./batcher.ts"
import type { Dispatcher, Offer } from "./dispatch/dispatcher.ts"
import type { Feed } from "./feed.ts"
import { randomUuid } from "./ids.ts"
import type { Change, Header, NewJob, Offered, StoreEffect, State, Store } from "./store/store.ts"

/** Gives the job's next state, or `undefined` to leave it as it is. It may be called again if the write fails. */
export type Transition = (job: Header, now: number) => Change | undefined

export interface Updates {
  /** Stores and queues a job, unless its id is taken. */
  readonly insert: (job: Omit<NewJob, "ticket" | "queue" | "wakeAt">) => StoreEffect<unknown>
  /** Gives the job's state after the transition. A deleted job is `undefined`. `size` is the length of the text to store. */
  readonly update: (serial: number, transition: Transition, size?: number) => StoreEffect<State | undefined>
  /** The same, but it does not wait for another transaction's lock. */
  readonly tryUpdate: (serial: number, transition: Transition) => StoreEffect<State | undefined | "locked">
  /** Saves changes to jobs that the caller's transaction has locked. Each comes with the header from before. */
  readonly save: (changes: ReadonlyArray<readonly [Header, Change]>) => StoreEffect<ReadonlyArray<State>>
}

/** What this process's own workers are told of its commits. */
export interface Listeners {
  onOffer: (queue: string) => void
  onWakeAt: () => void
}

/** A job that has run goes before the others of its priority, since it was ahead of them. */
export const offerOf = ({ ticket, serial, queue, owner, priority, run }: Offered): Array<Offer> =>
  ticket === null || queue === null ? [] : [{ id: ticket, serial, queue, owner, rank: 2 * priority + Math.min(run, 1) }]

/** A job whose queue cannot be opened now is due at once, and a worker gives it its ticket. */
const ticketLater = { ticket: null, queue: null, wakeAt: 0 }

type Request = readonly [serial: number, transition: Transition, waits?: boolean]

export const makeUpdates = (
  store: Store,
  dispatcher: Dispatcher,
  feed: Feed,
  listeners: Listeners
): Effect.Effect<Updates, never, Scope.Scope> =>
  Effect.gen(function* () {
    const offer = Effect.fnUntraced(function* (jobs: ReadonlyArray<Offered>) {
      const tickets = jobs.flatMap(offerOf)
      if (tickets.length === 0) return
      const queues = [...new Set(tickets.map(({ queue }) => queue))]
      yield* dispatcher.offer(tickets)
      if (dispatcher.notices) yield* dispatcher.notices.send(queues)
      yield* store.afterCommit(Effect.sync(() => queues.forEach(listeners.onOffer)))
    })

    const isOpen = (queue: string): Effect.Effect<boolean> => dispatcher.open?.(queue) ?? Effect.succeed(true)

    const save: Updates["save"] = Effect.fnUntraced(function* (changes) {
      if (changes.length === 0) return []
      const moved = changes.filter(([before, change]) => before.ticket !== change.ticket)
      const closed = new Set<string | null>()
      for (const queue of new Set(moved.flat().flatMap(({ queue }) => queue ?? []))) {
        if (!(yield* isOpen(queue))) closed.add(queue)
      }
      const states = yield* store.save(
        changes.map(([{ version, ticket }, change]) => ({
          ...change,
          ...(ticket !== change.ticket && closed.has(change.queue) && ticketLater),
          version: version + 1
        }))
      )
      // A ticket that is left behind is stale, and is dropped by whoever takes it.
      const spent = moved.flatMap(([before]) => (closed.has(before.queue) ? [] : offerOf(before)))
      if (spent.length > 0) yield* dispatcher.drop(spent)
      yield* offer(moved.flatMap(([, change]) => (closed.has(change.queue) ? [] : change)))
      const tell = Effect.sync(() => {
        states.forEach(feed.publish)
        if (states.some(({ wakeAt }) => wakeAt !== null)) listeners.onWakeAt()
      })
      yield* store.afterCommit(tell)
      return states
    })

    const insert = yield* makeBatcher(store, (jobs: ReadonlyArray<NewJob>) =>
      store.insert(jobs).pipe(
        Effect.flatMap((stored) => offer(stored.toSorted((a, b) => a.serial - b.serial))),
        Effect.as(jobs)
      )
    )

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
      for (const [serial, transition] of requests) {
        const before = locked.get(serial)
        const { steps: earlier = [], ...job }: Partial<Change> = changes.get(serial)?.[1] ?? {}
        const change = before && transition({ ...before, ...job }, now)
        if (change) changes.set(serial, [before, { ...change, steps: [...earlier, ...(change.steps ?? [])] }])
      }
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
      insert: (job) =>
        Effect.flatMap(isOpen(job.name), (open) =>
          insert(
            { ...job, ...(open ? { ticket: randomUuid(), queue: job.name, wakeAt: null } : ticketLater) },
            job.payload.length
          )
        ),
      // The caller's own transaction waits in the database, which can then see a deadlock.
      update: (serial, transition, size) =>
        Effect.flatMap(store.isInside, (waits) => update([serial, transition, waits], size, 2)),
      tryUpdate: (serial, transition) => apply([serial, transition]),
      save
    }
  })
