import { defineConfig } from "vitest/config"

export default defineConfig({
  ssr: { resolve: { conditions: ["sipper-source", "node"] } },
  test: {
    root: import.meta.dirname,
    include: ["**/*.test.ts"],
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 600_000
  }
})
