// Events per second through a streaming RPC: a sipper (`toEvents`, `fromEvents`) beside a Stream of the same events,
// written by hand, on the transports of examples/rpc. To measure one transport, name it: `http`, `websocket` or `worker`.
//
// The server has a thread of its own, and the network is loopback. Each transport runs with one event to a message,
// then with up to 64: a Stream is then born in chunks of 64, and the sipper has `buffer({ capacity: 64 })`.
//
// - "Enveloped" is the baseline: what carrying progress and an output costs without any sipper.
// - "Plain" has no output, and so no envelope around its values.
// - The sipper is read in both ways: `run` calls its sender directly, and `runForEach` hands over between fibers.
//
// Every case gives each event to the same function, which checks the order. Both ends are bundled, because tsx wraps every
// function that it loads, and users run compiled code. After a warm-up the cases take turns for 21 rounds of real time.
// A rate is from the median round. A speed is the median of the rounds' own ratios, which a slow spell hardly moves.
import { execFileSync } from "node:child_process"
import { mkdtempSync, rmSync } from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { compile } from "../compile.ts"

const root = mkdtempSync(join(tmpdir(), "sipper-remote-"))

try {
  // The WebSocket library is CommonJS.
  const banner = `const require = process.getBuiltinModule("node:module").createRequire(import.meta.url)`
  for (const end of ["client", "server"]) {
    compile(join(import.meta.dirname, `${end}.ts`), join(root, `${end}.mjs`), banner)
  }
  execFileSync(process.execPath, [join(root, "client.mjs"), ...process.argv.slice(2)], { stdio: "inherit" })
} finally {
  rmSync(root, { recursive: true, force: true })
}
