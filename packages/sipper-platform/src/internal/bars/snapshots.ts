import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import { asInterrupted, reporterFor, type Snapshot, TreeState } from "sipper/internal/task"
import type { Sender } from "sipper/Sender"
import type * as Task from "sipper/Task"
import { frameMillis } from "./display.ts"

/**
 * Gives a reporter whose tasks reach `onSnapshot`: at once after a quiet frame, then at most once a frame, and a last
 * time when the scope closes. The first comes inside the send, so a plain line is printed before the work goes on.
 */
export const watchTasks = /* @__PURE__ */ Effect.fnUntraced(function* (
  onSnapshot: (snapshot: Snapshot) => void
): Effect.fn.Return<Sender<Task.Event>, never, Scope.Scope> {
  const state = new TreeState(yield* Clock.Clock)
  // It is open from a snapshot until a whole frame has passed with no change, and for good once the scope has closed.
  const throttling = Latch.makeUnsafe()
  const publish = (): void => {
    throttling.openUnsafe()
    onSnapshot(state.snapshot())
  }

  yield* Effect.addFinalizer(() =>
    Effect.sync(() => {
      throttling.openUnsafe()
      const last = state.snapshot()
      onSnapshot(last)
      // Tasks that outlast the display, such as those of a forked fiber, must not be left looking alive.
      if (last.counts.running > 0) onSnapshot(asInterrupted(last))
    })
  )
  yield* throttling.await.pipe(
    Effect.andThen(Effect.sleep(frameMillis)),
    Effect.andThen(Effect.sync(() => (state.changed ? publish() : throttling.closeUnsafe()))),
    Effect.forever,
    Effect.forkScoped({ startImmediately: true })
  )
  return reporterFor(
    state,
    Effect.sync(() => {
      if (!throttling.isOpen()) publish()
    })
  )
})
