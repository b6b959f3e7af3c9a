import type { Options, Output } from "../../Bars.ts"

type Env = Readonly<Record<string, string | undefined>>

const isOff = (value: string): boolean => value === "0" || value.toLowerCase() === "false"

/** The mode and colour to use: the options if they say, else the environment, else what the output is. */
export const detect = (options: Options, output: Output, env: Env): { live: boolean; color: boolean } => {
  const { CI, FORCE_COLOR, NO_COLOR, TERM } = env
  const watched = output.isTTY === true && TERM !== "dumb" && (!CI || isOff(CI))
  const live = options.mode === undefined ? watched : options.mode === "live"
  // As in Node, FORCE_COLOR wins over NO_COLOR.
  return { live, color: options.color ?? (FORCE_COLOR ? !isOff(FORCE_COLOR) : live && !NO_COLOR) }
}
