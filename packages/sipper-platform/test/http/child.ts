import { spawn } from "node:child_process"
import { once } from "node:events"
import type { Http } from "sipper-platform"
import { onTestFinished } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"

/** Starts a download in another process. */
export const startChild = (url: string, path: string, options: Http.FileOptions = {}) => {
  const script = bundleOf(new URL("downloadInChild.ts", import.meta.url))
  const child = spawn(process.execPath, [script, url, path, JSON.stringify(options)])
  onTestFinished(() => void child.kill("SIGKILL"))
  let output = ""
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text))
  const exited = once(child, "close").then(([code]) => ({ code, output }))
  return { child, exited, kill: () => (child.kill("SIGKILL"), exited) }
}
