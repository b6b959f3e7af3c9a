import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { freePort } from "../../e2e/ports.ts"
import { findProgram } from "../../e2e/programs.ts"

/** Runs `use` with an empty Redis on loopback. */
export const withRedis = async <A>(
  settings: ReadonlyArray<string>,
  use: (connection: { readonly host: string; readonly port: number }) => Promise<A>
): Promise<A> => {
  const [host, port] = ["127.0.0.1", await freePort()]
  const folder = mkdtempSync(join(tmpdir(), "sipper-redis-"))
  const server = spawn(findProgram("redis-server"), [
    "--bind",
    host,
    "--port",
    String(port),
    "--dir",
    folder,
    ...settings
  ])
  try {
    await new Promise((resolve, reject) => {
      server.on("exit", () => reject(new Error("Redis did not start")))
      server.stdout.on("data", (text) => String(text).includes("Ready to accept") && resolve(undefined))
    })
    return await use({ host, port })
  } finally {
    if (server.kill("SIGKILL")) await once(server, "exit")
    rmSync(folder, { recursive: true })
  }
}
