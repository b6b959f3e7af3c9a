import { Clock, Context, Duration, Effect } from "effect"
import { describe, expect, it } from "vitest"
import { IdleTimer } from "../../src/internal/http/client/idleTimer.ts"
import { errorsFor } from "../../src/internal/http/error.ts"

/**
 * Waits on a silent connection with an idle time of 1000 ms, on a clock whose sleeps pass at once, and gives the time of
 * the stall. `busy` is by how much each sleep in turn wakes late.
 */
const stallsAt = ({ busy = [], wallClock = 0 }: { busy?: ReadonlyArray<number>; wallClock?: number }) => {
  let [now, sleeps] = [0, 0]
  const clock = (real: Clock.Clock): Clock.Clock =>
    Object.assign(Object.create(real), {
      monotonicTimeNanosUnsafe: () => BigInt(now) * 1_000_000n,
      currentTimeMillisUnsafe: () => now + sleeps * wallClock,
      sleep: (duration: Duration.Duration) =>
        Effect.sync(() => void (now += Duration.toMillis(duration) + (busy[sleeps++] ?? 0)))
    })
  const timer = new IdleTimer(clock(Clock.Clock.defaultValue()), 1000, errorsFor(""))
  return Effect.flip(timer.run(Effect.never, Context.empty())).pipe(
    Effect.map(({ reason }) => `${reason._tag} at ${now}`),
    Effect.runPromise
  )
}

describe("the idle timer", () => {
  it("runs out after the idle time", async () => {
    expect(await stallsAt({})).toBe("Stalled at 1000")
  })

  it("does not count the time in which the event loop was busy", async () => {
    expect(await stallsAt({ busy: [5000, 0, 2000] })).toBe("Stalled at 8000")
  })

  it.each([3_600_000, -3_600_000])("ignores a wall clock that jumps by %i ms", async (wallClock) => {
    expect(await stallsAt({ wallClock })).toBe("Stalled at 1000")
  })
})
