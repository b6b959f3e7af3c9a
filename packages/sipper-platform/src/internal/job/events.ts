// What the parts of one layer tell each other about this process's commits.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Changed } from "./store/store.ts"

export class Event<A = void> {
  private readonly listeners = new Set<(value: A) => void>()

  listen(listener: (value: A) => void): void {
    this.listeners.add(listener)
  }

  listenScoped(listener: (value: A) => void): Effect.Effect<void, never, Scope.Scope> {
    return Effect.acquireRelease(
      Effect.sync(() => this.listen(listener)),
      () => Effect.sync(() => this.listeners.delete(listener))
    )
  }

  emit(value: A): void {
    for (const listener of this.listeners) listener(value)
  }
}

export interface Events {
  /** This queue has something new. */
  readonly offered: Event<string>
  /** A job of this kind no longer counts against a limit, or the kind is no longer paused. */
  readonly freed: Event<string>
  /** Some job has a `wakeAt`. */
  readonly scheduled: Event
  readonly changed: Event<Changed>
  /** The job with this serial has ended, and has had children. */
  readonly parentEnded: Event<number>
  /** A job of this kind is to be deleted now. */
  readonly removing: Event<string>
}

export const makeEvents = (): Events => ({
  offered: new Event(),
  freed: new Event(),
  scheduled: new Event(),
  changed: new Event(),
  parentEnded: new Event(),
  removing: new Event()
})
