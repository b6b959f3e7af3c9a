import * as Effect from "effect/Effect"
import { type PlatformError, systemError } from "effect/PlatformError"
import * as ChildProcess from "effect/process/ChildProcess"
import type { ChildProcessSpawner, ExitStatus } from "effect/process/ChildProcessSpawner"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Progress } from "sipper/Progress"
import type { Sender } from "sipper/Sender"
import * as Task from "sipper/Task"
import { withoutControls } from "../shared/controls.ts"
import { nodeProcess } from "../shared/environment.ts"
import { keptLines } from "./cause.ts"
import { ProcessError } from "./error.ts"
import { toLines } from "./lines.ts"
import { readOutput } from "./output.ts"

/**
 * The options of `run`.
 *
 * @example
 * ```ts
 * import type { Process } from "sipper-platform"
 *
 * const percent: Process.Options = {
 *   parse: (line) => (/^\d+%$/.test(line) ? { completed: Number.parseInt(line), total: 100, unit: "%" } : undefined)
 * }
 * percent.parse?.("40%") // => { completed: 40, total: 100, unit: "%" }
 * ```
 */
export interface Options {
  /** Gives the progress that a line of output states, or `undefined` for a line that belongs in the log. */
  readonly parse?: ((line: string) => Progress | undefined) | undefined
}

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

/** The name of the program whose exit counts. A shell's script may hold secrets, even in its first word. */
const programOf = (command: ChildProcess.Command): string => {
  if (command._tag === "PipedCommand") return programOf(command.right)
  return command.options.shell ? "the shell" : withoutControls(command.command.replace(/.*[/\\]/s, ""))
}

const failureOf = (command: ChildProcess.Command, status: ExitStatus, lines: ReadonlyArray<string>): ProcessError => {
  const program = programOf(command)
  if (status._tag === "Exited") return new ProcessError({ program, exitCode: status.code, lines })
  const numbers: Readonly<Record<string, number>> = nodeProcess()?.getBuiltinModule("node:os").constants.signals ?? {}
  return new ProcessError({ program, exitCode: 128 + (numbers[status.signal] ?? 0), signal: status.signal, lines })
}

/** Effect's error quotes the whole command line, and its cause holds the arguments too. */
const withoutArguments = (error: PlatformError): PlatformError => {
  const { reason } = error
  if (reason._tag === "BadArgument" || reason.module !== "ChildProcess") return error
  const { _tag, cause, method, module } = reason
  const isNamed = cause instanceof Error && "path" in cause && typeof cause.path === "string"
  const description = cause instanceof Error && "code" in cause ? String(cause.code) : undefined
  return systemError({ _tag, module, method, description, pathOrDescriptor: isNamed ? String(cause.path) : undefined })
}

const runToExit = /* @__PURE__ */ Effect.fnUntraced(function* (
  command: ChildProcess.Command,
  { parse }: Options,
  sender: Sender<Progress>
): Effect.fn.Return<void, ProcessError | PlatformError, ChildProcessSpawner | Scope.Scope> {
  const child = yield* withDefaults(command, true)
  let lines: ReadonlyArray<string> = []

  const log = (batch: ReadonlyArray<string>): Effect.Effect<void> => {
    if (batch.length === 0) return Effect.void
    lines = lines.concat(batch).slice(-keptLines)
    return Task.log(`${batch.join("\n")}\n`)
  }
  const handle = Effect.fnUntraced(function* (batch: ReadonlyArray<string>) {
    let logged = 0
    for (const [index, line] of batch.entries()) {
      const progress = parse?.(line)
      if (progress === undefined) continue
      yield* log(batch.slice(logged, index))
      logged = index + 1
      yield* sender.send(progress)
    }
    yield* log(batch.slice(logged))
  })

  const read = (bytes: typeof child.stdout) => toLines(readOutput(bytes, child.exitStatus))
  yield* Stream.runForEach(Stream.merge(read(child.stdout), read(child.stderr)), handle)

  const status = yield* child.exitStatus
  if (status._tag !== "Exited" || status.code !== 0) return yield* failureOf(command, status, lines)
}, Effect.scoped)

export const run = (
  command: ChildProcess.Command,
  options: Options,
  sender: Sender<Progress>
): Effect.Effect<void, ProcessError | PlatformError, ChildProcessSpawner> =>
  Effect.catchTag(runToExit(command, options, sender), "PlatformError", (error) => Effect.fail(withoutArguments(error)))
