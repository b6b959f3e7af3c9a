import { spawn } from "node:child_process"
import { once } from "node:events"
import xterm from "@xterm/headless"
import { readScreen, type Screen } from "./screen.ts"

export interface Recording {
  readonly columns: number
  readonly frameMillis: number
  readonly frames: ReadonlyArray<Screen>
}

export interface Script {
  /** What to type, a second after the program has asked the question. */
  readonly answer?: { readonly question: string; readonly keys: string }
  readonly exitCode?: number
}

const columns = 100
const rows = 24
const frameMillis = 200

/** Runs a program in a terminal emulator, and reads the screen at a steady pace from its first output to its end. */
export const record = async (
  program: string,
  cwd: string,
  prompt: string,
  { answer, exitCode = 0 }: Script = {}
): Promise<Recording> => {
  const terminal = new xterm.Terminal({ cols: columns, rows, convertEol: true, allowProposedApi: true })
  terminal.write(`\x1b[2m$\x1b[0m ${prompt}\n`)
  const preloads = ["tsx", "./asTerminal.ts"].flatMap((name) => ["--import", import.meta.resolve(name)])
  // Nothing is inherited, so that CI or NO_COLOR does not change the picture.
  const env = { TERM: "xterm-256color", COLUMNS: `${columns}`, LINES: `${rows}` }
  const child = spawn(process.execPath, ["--conditions=sipper-source", ...preloads, program], { cwd, env })

  const frames: Array<Screen> = []
  let typing: NodeJS.Timeout | undefined
  let timer: NodeJS.Timeout | undefined
  for (const output of [child.stdout, child.stderr]) {
    output.on("data", (bytes: Uint8Array) => {
      terminal.write(bytes)
      if (answer && String(bytes).includes(answer.question))
        typing ??= setTimeout(() => child.stdin.end(answer.keys), 1000)
      timer ??= setInterval(() => frames.push(readScreen(terminal)), frameMillis)
    })
  }
  const [code] = await once(child, "close")
  clearInterval(timer)
  await new Promise<void>((resolve) => terminal.write("", resolve))
  const last = readScreen(terminal)
  if (code !== exitCode) {
    const text = last.map((line) => line.map((span) => span.text).join(" ")).join("\n")
    throw new Error(`${program} exited with ${code}:\n${text}`)
  }
  return { columns, frameMillis, frames: [...frames, last] }
}
