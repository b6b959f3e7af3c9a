import type * as Console from "effect/Console"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Task from "sipper/Task"

/** Live bars, plain lines or JSON. */
export interface Display {
  /** Hears each event but progress and counts, after the tree that it was given has. */
  readonly on?: (event: Task.Event) => void
  /** What a log must wait for. */
  readonly ready?: Effect.Effect<void>
  /** The console for the program to use meanwhile, if it needs another. */
  readonly console?: Console.Console
  /** Is called once a frame, with a time that never goes back, and whether an event has come since the last call. */
  readonly refresh: (nowMillis: number, hasChanged: boolean) => void
  /** Leaves the terminal to others until the scope ends. Live bars hold other fibers' prints until then. */
  readonly suspend?: Effect.Effect<void, never, Scope.Scope>
  /** The output that it draws through, if that is another one on the same terminal. */
  readonly output?: object
  /** Whether it notices prompts by itself. */
  readonly seesPrompts?: boolean
  /** Waits until the output has taken all that was written. */
  readonly idle: Effect.Effect<void>
  /** Shows the last state. */
  readonly finish: () => void
}

export const frameMillis = 100

/** Each kind of line that could come by the thousand has a quota for this long. */
export const periodMillis = 10_000

/** Gives a function that says whether the quota of a kind has room for one more, and one that begins a new period. */
export const makeQuotas = <Kind extends string>(
  sizes: Record<Kind, number>
): { readonly take: (kind: Kind) => boolean; readonly renew: () => void } => {
  let left = { ...sizes }
  return { take: (kind) => left[kind]-- > 0, renew: () => void (left = { ...sizes }) }
}
