// The feed tells this process when a job changes, so that watchers see its progress and a run sees its cancellation.
//
// A run in this process publishes what it writes. What other processes write is found by polling: one query asks for the
// versions of all the jobs that anybody here follows, and a second fetches those that have changed.
import * as Array from "effect/Array"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import { persistently } from "./outage.ts"
import type { State, Store, StoreError } from "./store/store.ts"

export interface Feed {
  /** Gives an Effect that waits for the job's next state, and skips all but the newest. A deleted job is `undefined`. */
  readonly follow: (serial: number) => Effect.Effect<Effect.Effect<State | undefined>, never, Scope.Scope>
  /** Hands on a state that is known to be committed. */
  readonly publish: (state: State) => void
  /** Has the job read now, without waiting for the next poll. */
  readonly refresh: (serial: number) => void
}

interface Follower {
  version: number
  readonly states: Queue.Queue<State | undefined>
}

/** How often a process asks for what others have written. */
export const feedInterval = "200 millis"

const jobsPerQuery = 1000

/** A store that only this process writes needs no `pollInterval`. */
export const makeFeed = (store: Store, pollInterval?: Duration.Input): Effect.Effect<Feed, never, Scope.Scope> =>
  Effect.gen(function* () {
    const followed = new Map<number, Set<Follower>>()
    const due = new Set<number>()
    const anyDue = Latch.makeUnsafe()

    const behind = (serial: number, version: number): Array<Follower> =>
      [...(followed.get(serial) ?? [])].filter((follower) => follower.version < version)

    const handOn = (serial: number, state: State | undefined): void => {
      const version = state?.version ?? Infinity
      for (const follower of behind(serial, version)) {
        follower.version = version
        Queue.offerUnsafe(follower.states, state)
      }
    }

    const refresh = (serial: number): void => {
      if (!followed.has(serial)) return
      due.add(serial)
      anyDue.openUnsafe()
    }

    const read = (serials: ReadonlyArray<number>): Effect.Effect<void, StoreError> =>
      Effect.gen(function* () {
        const versions = new Map((yield* store.versions(serials)).map(({ serial, version }) => [serial, version]))
        const changed = serials.filter((serial) => behind(serial, versions.get(serial) ?? Infinity).length > 0)
        if (changed.length === 0) return
        const states = new Map((yield* store.states(changed)).map((state) => [state.serial, state]))
        for (const serial of changed) handOn(serial, states.get(serial))
      })

    const readDue = Effect.suspend(() => {
      const batches = Array.chunksOf(due, jobsPerQuery)
      due.clear()
      anyDue.closeUnsafe()
      return Effect.forEach(batches, (serials) => persistently(read(serials)), { discard: true })
    })
    yield* anyDue.whenOpen(readDue).pipe(Effect.forever, Effect.forkScoped)

    if (pollInterval !== undefined) {
      const poll = Effect.sync(() => followed.forEach((_, serial) => refresh(serial)))
      yield* poll.pipe(Effect.delay(pollInterval), Effect.forever, Effect.forkScoped)
    }

    const follow: Feed["follow"] = (serial) =>
      Effect.gen(function* () {
        const follower: Follower = { version: -1, states: yield* Queue.sliding<State | undefined>(1) }
        yield* Effect.acquireRelease(
          Effect.sync(() => followed.set(serial, (followed.get(serial) ?? new Set()).add(follower))),
          () =>
            Effect.sync(() => {
              const followers = followed.get(serial)
              if (followers?.delete(follower) && followers.size === 0) followed.delete(serial)
            })
        )
        return Queue.take(follower.states)
      })

    return { follow, refresh, publish: (state) => handOn(state.serial, state) }
  })
