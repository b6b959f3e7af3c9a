import { fromSource } from "./tools/vitest.ts"

export default fromSource({
  include: ["{packages/*,examples,tools}/test/**/*.test.ts"],
  globalSetup: "tools/bundlePrograms.ts",
  // A limit for hangs, not a measure: many tests start servers and child processes.
  testTimeout: 60_000
})
