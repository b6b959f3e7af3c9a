// A child process as a sipper: each line on its stderr is progress, and its stdout and exit code are the output.
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Console, Effect, Stream } from "effect"
import { ChildProcess } from "effect/process"
import { Sipper } from "sipper"

const encoder = ChildProcess.make(process.execPath, [
  "--eval",
  `for (const frame of [1, 2, 3]) console.error("frame", frame); console.log("movie.mp4")`
])

const encode = Effect.gen(function* () {
  const child = yield* encoder
  const result = Effect.all({ stdout: Stream.mkString(Stream.decodeText(child.stdout)), code: child.exitCode })
  // Without `drain`, the exit would cut off the lines that are still in the pipe.
  return Sipper.pair(result, Stream.splitLines(Stream.decodeText(child.stderr)), { drain: true })
}).pipe(Sipper.unwrap, Sipper.transform(Effect.scoped))

Sipper.runForEach(encode, Console.log).pipe(
  Effect.flatMap(({ code, stdout }) => Console.log(`${stdout.trim()}, exit code ${code}`)),
  Effect.provide(NodeServices.layer),
  NodeRuntime.runMain
)
