import { onTestFinished } from "vitest"

// The same for every test, so that a slice which one test began is not over in the next.
const start = Date.UTC(2030, 0, 1)

/** Stops `Date.now()`, which the time slice reads, for one test. The result moves it on by some milliseconds. */
export const stopTime = (): ((millis: number) => void) => {
  const real = Date.now
  let now = start
  // A spy would record each of the many calls.
  Date.now = () => now
  onTestFinished(() => void (Date.now = real))
  return (millis) => void (now += millis)
}
