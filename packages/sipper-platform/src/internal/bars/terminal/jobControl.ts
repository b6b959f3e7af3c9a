import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { nodeProcess } from "../../shared/environment.ts"

/** Runs `beforeStop` when Ctrl-Z is about to stop the process, and `afterContinue` when it goes on after any stop. */
export const watchJobControl = (
  beforeStop: () => void,
  afterContinue: () => void
): Effect.Effect<void, never, Scope.Scope> => {
  const process = nodeProcess()
  if (process === undefined || process.platform === "win32") return Effect.void
  let pending: NodeJS.Immediate | undefined

  const stop = (): void => {
    beforeStop()
    unlisten()
    // With no listener, this returns only when the process is continued.
    process.kill(process.pid, "SIGTSTP")
    listen()
    afterContinue()
  }
  const onStop = (): void => {
    // A program that listens too decides by itself. And if it has been continued meanwhile, that signal comes next.
    if (process.listenerCount("SIGTSTP") === 1) pending = setImmediate(stop)
  }
  const onContinue = (): void => {
    clearImmediate(pending)
    afterContinue()
  }
  const listen = (): void => void process.on("SIGTSTP", onStop).on("SIGCONT", onContinue)
  const unlisten = (): void => {
    clearImmediate(pending)
    process.off("SIGTSTP", onStop).off("SIGCONT", onContinue)
  }
  return Effect.acquireRelease(Effect.sync(listen), () => Effect.sync(unlisten))
}
