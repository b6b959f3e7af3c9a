import type { Line } from "./layout/line.ts"
import type { Output } from "./terminal/terminal.ts"

/**
 * The options of `layer`.
 *
 * @example
 * ```ts
 * import type { Bars } from "sipper-platform"
 *
 * const options: Bars.Options = { mode: process.argv.includes("--no-bars") ? "plain" : undefined }
 * options.mode // => undefined
 * ```
 */
export interface Options {
  /** The default is `process.stderr`. */
  readonly output?: Output | undefined
  /** The default is `"live"` on a terminal, unless `CI` is set or `TERM` is `dumb`. */
  readonly mode?: "live" | "plain" | undefined
  /** The default follows `FORCE_COLOR`, then `NO_COLOR`, and is otherwise on for live bars. */
  readonly color?: boolean | undefined
  /** Replaces a task's line. The result is cut to the width, and loses every control sequence but its colours. */
  readonly render?: ((line: Line) => string) | undefined
}

type Env = Readonly<Record<string, string | undefined>>

const isOff = (value: string): boolean => value === "0" || value.toLowerCase() === "false"

/** The mode and colour to use: the options if they say, else the environment, else what the output is. */
export const detect = (options: Options, output: Output, env: Env): { live: boolean; color: boolean } => {
  const { CI, FORCE_COLOR, NO_COLOR, TERM } = env
  const interactive = output.isTTY === true && TERM !== "dumb" && (!CI || isOff(CI))
  const live = options.mode === undefined ? interactive : options.mode === "live"
  // As in Node, FORCE_COLOR wins over NO_COLOR.
  return { live, color: options.color ?? (FORCE_COLOR ? !isOff(FORCE_COLOR) : live && !NO_COLOR) }
}
