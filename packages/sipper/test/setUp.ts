// Work yields when its slice of real time is used up, and on a busy machine a `TestClock` would then run ahead of it.
// So real time stands still in this package's tests, except in law 10, which is about the slice.
import { resolve } from "node:path"
import { beforeEach } from "vitest"
import { stopTime } from "./stopTime.ts"

beforeEach(({ task }) => {
  const file = resolve(task.file.filepath)
  if (file.startsWith(import.meta.dirname) && !file.endsWith("10-stack-safe-and-fair.test.ts")) stopTime()
})
