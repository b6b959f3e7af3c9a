import { Effect } from "effect"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { freePort } from "../../e2e/ports.ts"
import { findProgram } from "../../e2e/programs.ts"
import type { Database } from "./engines.ts"

/** An empty Redis on loopback. */
export const redisDatabase = (...settings: ReadonlyArray<string>): Database =>
  Effect.gen(function* () {
    const port = yield* Effect.promise(freePort)
    const folder = mkdtempSync(join(tmpdir(), "sipper-redis-"))
    const args = ["--bind", "127.0.0.1", "--port", String(port), "--dir", folder, ...settings]
    const server = spawn(findProgram("redis-server"), args)
    yield* Effect.addFinalizer(() =>
      Effect.promise(async () => {
        if (server.kill("SIGKILL")) await once(server, "exit")
        rmSync(folder, { recursive: true })
      })
    )
    yield* Effect.callback<void>((resume) => {
      server.on("exit", () => resume(Effect.die(new Error("Redis did not start"))))
      server.stdout.on("data", (text) => String(text).includes("Ready to accept") && resume(Effect.void))
    })
    return `redis://127.0.0.1:${port}`
  })
