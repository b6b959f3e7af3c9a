// Starts a command whose processes end with their scope, or with the program if that ends first.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { PlatformError } from "effect/PlatformError"
import * as ChildProcess from "effect/process/ChildProcess"
import type { ChildProcessHandle, ChildProcessSpawner } from "effect/process/ChildProcessSpawner"
import * as Scope from "effect/Scope"
import { onProgramExit } from "../shared/onExit.ts"

/** How long a process may take to obey SIGTERM. Effect would wait for ever. */
const forceKillAfter = "5 seconds"

/** Effect's default input is a pipe that nobody closes, on which a child that reads would wait for ever. */
const withDefaults = (command: ChildProcess.Command, isFirst: boolean): ChildProcess.Command => {
  if (command._tag === "PipedCommand") {
    return ChildProcess.pipeTo(withDefaults(command.left, isFirst), withDefaults(command.right, false), command.options)
  }
  const { options } = command
  return ChildProcess.make(command.command, command.args, {
    ...options,
    stdin: options.stdin ?? (isFirst ? "ignore" : undefined),
    forceKillAfter: options.forceKillAfter ?? forceKillAfter
  })
}

/**
 * Only the spawner knows which processes are real and still its own, so the signals come from its finalizers. A program
 * that is ending can start those, but cannot wait for them. They run in parallel, so that each command of a pipeline is
 * signalled before the first wait.
 */
export const spawn = (
  command: ChildProcess.Command
): Effect.Effect<ChildProcessHandle, PlatformError, ChildProcessSpawner | Scope.Scope> =>
  Effect.gen(function* () {
    const processes = yield* Scope.make("parallel")
    yield* onProgramExit(() => void Effect.runSyncExit(Scope.close(processes, Exit.void)))
    yield* Effect.addFinalizer((exit) => Scope.close(processes, exit))
    return yield* Scope.provide(withDefaults(command, true), processes)
  })
