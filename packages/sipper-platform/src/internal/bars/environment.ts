// Later versions than 1.1 import `node:process`. That makes stdin non-blocking, which breaks `fs.readFileSync(0)`.
import isUnicodeSupported from "is-unicode-supported"
import type { Options } from "./options.ts"
import type { Output } from "./terminal/terminal.ts"

type Env = Readonly<Record<string, string | undefined>>

/** How to draw: as the options say, else as the environment does, else as the output allows. */
export interface Settings {
  readonly mode: NonNullable<Options["mode"]>
  readonly color: boolean
  readonly unicode: boolean
  /** Whether the terminal shows progress on its tab or in the taskbar. */
  readonly taskbar: boolean
  /** Whether the output goes to a log of GitHub Actions. */
  readonly github: boolean
}

const isOff = (value: string): boolean => value === "0" || value.toLowerCase() === "false"

/** The library knows terminals, but not locales. Most containers name no locale, and their terminals take UTF-8. */
const hasUnicode = ({ LANG, LC_ALL, LC_CTYPE }: Env): boolean =>
  (globalThis.process?.env === undefined || isUnicodeSupported()) &&
  /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || "utf8")

/** Other terminals may show the sequence as a notification. A multiplexer inherits the variables, and is not that terminal. */
const hasTaskbar = (env: Env): boolean =>
  !env["TMUX"] &&
  !env["STY"] &&
  (Boolean(env["WT_SESSION"]) ||
    env["ConEmuANSI"] === "ON" ||
    ["WezTerm", "ghostty"].includes(env["TERM_PROGRAM"] ?? "") ||
    /P(?![a-z])/.test(env["TERM_FEATURES"] ?? "") ||
    Number.parseInt(env["PTYXIS_VERSION"] ?? "") >= 48 ||
    Number(env["KONSOLE_VERSION"]) >= 260_400)

export const detect = (options: Options, output: Output, env: Env): Settings => {
  const { CI, FORCE_COLOR, GITHUB_ACTIONS, NO_COLOR, NODE_DISABLE_COLORS, TERM } = env
  const interactive = output.isTTY === true && TERM !== "dumb" && (!CI || isOff(CI))
  const mode = options.mode ?? (interactive ? "live" : "plain")
  // As in Node, FORCE_COLOR wins over the others.
  const wantsColor = FORCE_COLOR ? !isOff(FORCE_COLOR) : mode === "live" && !NO_COLOR && !NODE_DISABLE_COLORS
  return {
    mode,
    color: options.color ?? wantsColor,
    unicode: hasUnicode(env),
    taskbar: output.isTTY === true && hasTaskbar(env),
    github: GITHUB_ACTIONS === "true"
  }
}
