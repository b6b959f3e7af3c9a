// Bars in a process whose thread pool is full. Once the file `quit` is there, it prints and calls `process.exit`.
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Schedule } from "effect"
import { execFileSync } from "node:child_process"
import { existsSync, open, openSync, writeFileSync } from "node:fs"
import { Task } from "sipper"
import { Bars } from "sipper-platform"

// Opening a named pipe holds a thread until the pipe has a writer.
execFileSync("mkfifo", ["pipe"])
for (let thread = 0; thread < 4; thread++) open("pipe", "r", () => {})

const program = Effect.gen(function* () {
  yield* Console.log("first words")
  yield* Effect.sync(() => existsSync("quit")).pipe(Effect.repeat({ until: Boolean, schedule: Schedule.spaced(20) }))
  // Long enough for a frame to come due, with one row more than the terminal shows.
  yield* Task.trackEffect(Effect.sleep(500), "quit")
  yield* Console.log("last words")
  writeFileSync("quitting", "")
  openSync("pipe", "r+")
  process.exit(3)
})

program.pipe(Task.trackEffect("wait"), Effect.provide(Bars.layer()), NodeRuntime.runMain)
