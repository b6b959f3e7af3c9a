import { fromSource } from "../tools/vitest.ts"

export default fromSource({
  root: import.meta.dirname,
  include: ["**/*.test.ts"],
  fileParallelism: false,
  testTimeout: 300_000,
  hookTimeout: 600_000
})
