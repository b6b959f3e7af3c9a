import { availableParallelism } from "node:os"
import { fromSource } from "./tools/vitest.ts"

export default fromSource({
  include: ["{packages/*,examples,tools}/test/**/*.test.ts"],
  globalSetup: "tools/bundlePrograms.ts",
  setupFiles: "packages/sipper/test/setUp.ts",
  // A worker loads Effect once for all its files, so a test must put back whatever it changes in the process.
  isolate: false,
  // One more than there are cores, since many tests wait for a server or a child process.
  maxWorkers: Math.min(availableParallelism() + 1, 8),
  // A limit for hangs, not a measure: many tests start servers and child processes.
  testTimeout: 60_000,
  // The same for `expect.poll`, whose own second is too short for a busy machine.
  expect: { poll: { timeout: 50_000 } }
})
