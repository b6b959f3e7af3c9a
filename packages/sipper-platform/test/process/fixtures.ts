import { existsSync, readFileSync } from "node:fs"
import { NodeServices } from "@effect/platform-node"
import { Effect, Layer, Sink, Stream } from "effect"
import { ChildProcess, ChildProcessSpawner } from "effect/process"
import { Process } from "sipper-platform"
import { KnownSecrets, Secrets } from "../../src/internal/process/secrets.ts"

export const node = (script: string, options?: ChildProcess.CommandOptions) =>
  ChildProcess.make(process.execPath, ["--eval", script], options)

export const sh = (script: string, options?: ChildProcess.CommandOptions) =>
  ChildProcess.make("sh", ["-c", script], options)

/** Each call has secrets of its own, so that one test's do not hide another's lines. */
export const provided = <A, E>(effect: Effect.Effect<A, E, NodeServices.NodeServices>) =>
  effect.pipe(Effect.provideService(KnownSecrets, new Secrets()), Effect.provide(NodeServices.layer), Effect.runPromise)

/** A spawner that starts nothing. Its process claims to have `pid`, prints the chunks and then exits. */
export const pretending = (
  chunks: ReadonlyArray<string | Uint8Array>,
  { exit = Effect.succeed(0), pid = 0 }: { exit?: Effect.Effect<number>; pid?: number } = {}
) => {
  const stdout = Stream.fromIterable(chunks.map((chunk) => Buffer.from(chunk)))
  const exitCode = Effect.map(exit, ChildProcessSpawner.ExitCode)
  const handle = ChildProcessSpawner.makeHandle({
    pid: ChildProcessSpawner.ProcessId(pid),
    exitCode,
    exitStatus: Effect.map(exitCode, (code) => ({ _tag: "Exited", code })),
    isRunning: Effect.succeed(true),
    kill: () => Effect.void,
    stdin: Sink.drain,
    stdout,
    stderr: Stream.empty,
    all: stdout,
    getInputFd: () => Sink.drain,
    getOutputFd: () => Stream.empty,
    unref: Effect.succeed(Effect.void)
  })
  return Layer.succeed(
    ChildProcessSpawner.ChildProcessSpawner,
    ChildProcessSpawner.make(() => Effect.succeed(handle))
  )
}

/** The lines that `onLine` gets from a process that prints the chunks. */
export const linesOf = async (...chunks: ReadonlyArray<string | Uint8Array>) => {
  const lines: Array<string> = []
  const onLine = (line: string) => Effect.sync(() => lines.push(line))
  await Process.run(sh(""), { onLine }).pipe(Effect.provide(pretending(chunks)), provided)
  return lines
}

export const isAlive = (pid: number) => {
  try {
    process.kill(pid, 0)
    // A process whose parent has gone may stay as a zombie, in a container.
    return !existsSync(`/proc/${pid}`) || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"))
  } catch {
    return false
  }
}
