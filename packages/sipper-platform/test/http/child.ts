import { spawn } from "node:child_process"
import { once } from "node:events"
import type { Http } from "sipper-platform"
import { onTestFinished } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"

/** Starts one of the programs beside this file. */
export const startProgram = (name: string, ...args: ReadonlyArray<string>) => {
  const child = spawn(process.execPath, [bundleOf(new URL(name, import.meta.url)), ...args])
  onTestFinished(() => void child.kill("SIGKILL"))
  let output = ""
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text))
  const exited = once(child, "close").then(([code]) => ({ code, output }))
  return { child, exited, kill: () => (child.kill("SIGKILL"), exited) }
}

/** Starts a download in another process. */
export const startChild = (url: string, path: string, options: Http.FileOptions = {}) =>
  startProgram("downloadInChild.ts", url, path, JSON.stringify(options))
