import type { Dispatcher } from "./dispatch/dispatcher.ts"
import type { Events } from "./events.ts"
import type { Feed } from "./feed.ts"
import type { Settings } from "./settings.ts"
import type { Fleet, Store } from "./store/store.ts"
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
