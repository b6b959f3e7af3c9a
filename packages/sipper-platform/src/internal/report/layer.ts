// When the report is written. It uses Node's own calls and not Effect's `FileSystem`, since a program that is ending
// cannot wait for anything.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Scheduler from "effect/Scheduler"
import { mkdirSync, writeFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import * as Task from "sipper/Task"
import type { Ending } from "../page/outline.ts"
import { monotonicMillis } from "../shared/clock.ts"
import { withoutControls } from "../shared/controls.ts"
import { onProgramExit } from "../shared/onExit.ts"
import { endingAtExit, endingOf } from "./ending.ts"
import { renderReport, renderUnfinished } from "./page.tsx"
import { makeRecorder, type Recording } from "./recorder.ts"

const make = /* @__PURE__ */ Effect.fnUntraced(function* (givenPath: string) {
  // The program may change its directory before it ends.
  const path = resolve(givenPath)
  const clock = yield* Clock.Clock
  const [startedAt, origin] = [clock.currentTimeMillisUnsafe(), monotonicMillis(clock)]
  const now = (): number => startedAt + monotonicMillis(clock) - origin
  const recorder = makeRecorder(yield* Task.makeTree({ maxTasks: 0 }), now)

  const save = (page: string): void => {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, page)
  }

  let isWritten = false
  const write = (ending: (recording: Recording) => Ending): Effect.Effect<void> =>
    Effect.sync(() => {
      if (isWritten) return
      isWritten = true
      const millis = now() - startedAt
      const recording = recorder.finish()
      save(renderReport({ ...recording, ...ending(recording), startedAt, millis }))
    }).pipe(
      Effect.catchDefect((error) =>
        Effect.logError(withoutControls(`The report ${path} was not written. ${String(error)}`))
      )
    )

  // A run that is killed must not leave an earlier run's report. If this fails, the later write says why.
  yield* Effect.ignore(Effect.try(() => save(renderUnfinished(startedAt))))
  const run = Effect.runForkWith(Context.add(yield* Effect.context<never>(), Scheduler.PreventSchedulerYield, true))
  yield* onProgramExit((exit) => run(write(({ wasCutShort }) => endingAtExit(exit, wasCutShort))))
  yield* Effect.addFinalizer((exit) => write(() => endingOf(exit)))
  return Task.addObserver({ on: recorder.on })
})

export const layer = (path: string): Layer.Layer<never> => Layer.unwrap(make(path))
