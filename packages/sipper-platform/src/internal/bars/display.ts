import type * as Console from "effect/Console"
import type * as Effect from "effect/Effect"
import type * as Task from "sipper/Task"
import type { Options } from "../../Bars.ts"
import type { Tally } from "./layout/tally.ts"

/** The tasks at one moment. */
export interface State {
  readonly tree: Task.Tree
  readonly tally: Tally
}

/** How lines look, in either mode. */
export interface Look {
  readonly color: boolean
  readonly render: Options["render"]
}

/** Live bars or plain lines. */
export interface Display {
  /** The console for the program to use meanwhile. */
  readonly console: Console.Console
  /** Takes each new state, and does not wait. */
  readonly update: (state: State) => void
  /** Shows what has changed. It is called once a frame, with a time that never goes back. */
  readonly refresh: (nowMillis: number) => void
  /** Shows the last state, and waits until the output has taken it. */
  readonly finish: Effect.Effect<void>
}

export const frameMillis = 100
