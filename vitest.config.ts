import { defineConfig } from "vitest/config"

export default defineConfig({
  ssr: { resolve: { conditions: ["sipper-source", "node"] } },
  test: {
    include: ["{packages/*,examples,tools}/test/**/*.test.ts"],
    // A limit for hangs, not a measure: many tests start servers and child processes.
    testTimeout: 60_000
  }
})
