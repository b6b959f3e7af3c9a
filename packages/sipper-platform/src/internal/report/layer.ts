// When the report is written. It uses Node's own calls and not Effect's `FileSystem`, since a program that is ending
// cannot wait for anything.
import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scheduler from "effect/Scheduler"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import * as Task from "sipper/Task"
import type { RunError } from "../page/failures.tsx"
import { monotonicMillis } from "../shared/clock.ts"
import { withoutControls } from "../shared/controls.ts"
import { onProgramExit } from "../shared/onExit.ts"
import { renderReport, type Run } from "./page.tsx"
import { makeRecorder } from "./recorder.ts"

type Ending = Pick<Run, "outcome" | "error">

/** A task that nobody else hears of fails with the cause, so that the words are those of a task with the same error. */
const errorOf = (cause: Cause.Cause<unknown>): RunError => {
  let error: RunError = {}
  const on = (event: Task.Event): void => {
    if (event._tag === "Ended") error = { message: event.message, causes: event.causes }
  }
  Effect.runSyncExit(Effect.provide(Task.trackEffect(Effect.failCause(cause), "run"), Task.addObserver({ on })))
  return error
}

const endingOf = (exit: Exit.Exit<unknown, unknown>): Ending => {
  if (Exit.isSuccess(exit)) return { outcome: "success" }
  return Cause.hasInterruptsOnly(exit.cause)
    ? { outcome: "interrupted" }
    : { outcome: "failure", error: errorOf(exit.cause) }
}

const make = /* @__PURE__ */ Effect.fnUntraced(function* (givenPath: string) {
  // The program may change its directory before it ends.
  const path = resolve(givenPath)
  const clock = yield* Clock.Clock
  const [startedAt, origin] = [clock.currentTimeMillisUnsafe(), monotonicMillis(clock)]
  const recorder = makeRecorder(yield* Task.makeTree({ maxTasks: 0 }))

  let isWritten = false
  const write = (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
    Effect.sync(() => {
      if (isWritten) return
      isWritten = true
      const millis = monotonicMillis(clock) - origin
      const page = renderReport({
        ...recorder.finish(clock.currentTimeMillisUnsafe()),
        ...endingOf(exit),
        startedAt,
        millis
      })
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, page)
    }).pipe(
      Effect.catchDefect((error) =>
        Effect.logError(withoutControls(`The report ${path} was not written. ${String(error)}`))
      )
    )

  const run = Effect.runForkWith(Context.add(yield* Effect.context<never>(), Scheduler.PreventSchedulerYield, true))
  yield* onProgramExit((crash) => run(write(crash ? Exit.die(crash.error) : Exit.interrupt())))
  yield* Effect.addFinalizer(write)
  return Task.addObserver({ on: recorder.on })
})

export const layer = (path: string): Layer.Layer<never> => Layer.unwrap(make(path))
