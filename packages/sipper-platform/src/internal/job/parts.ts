import * as Effect from "effect/Effect"
import { inRealTime } from "../shared/realTime.ts"
import type { Dispatcher } from "./dispatch/dispatcher.ts"
import type { Events } from "./events.ts"
import type { Feed } from "./feed.ts"
import type { Settings } from "./settings.ts"
import type { Fleet, Store, StoreEffect } from "./store/store.ts"
import type { Updates } from "./updates.ts"
import type { Versions } from "./versions.ts"

/** All that differs between memory, SQLite and PostgreSQL. */
export interface Backend {
  readonly store: Store
  readonly dispatcher: Dispatcher
  /** A store that only this process uses has none, and nothing is polled. */
  readonly fleet?: Fleet
  readonly settings: Settings
}

/** What the calls, the workers and the runs of one layer share. */
export interface Parts extends Backend {
  readonly feed: Feed
  readonly updates: Updates
  readonly events: Events
  readonly versions: Versions
}

/** A transaction that uses a queue. To make a new queue takes a second connection, so that comes first. */
export const withQueue =
  ({ store, dispatcher }: Backend, queue: string) =>
  <A>(writes: StoreEffect<A>): StoreEffect<A> =>
    Effect.andThen(dispatcher.open?.(queue) ?? Effect.void, store.atomically(writes))

/** Waits until it is time to look for what other processes have done. Where there are none, that time never comes. */
export const nextPoll = ({ fleet, settings }: Backend, millis = settings.pollMillis): Effect.Effect<void> =>
  fleet ? inRealTime(Effect.sleep(millis)) : Effect.never
