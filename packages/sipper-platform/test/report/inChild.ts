// A program with bars and a report. Its arguments are the report's path, and how it ends amid its work.
import * as NodeRuntime from "@effect/platform-node/NodeRuntime"
import { Effect } from "effect"
import { Task } from "sipper"
import { Bars } from "sipper-platform"
import * as Report from "sipper-platform/Report"

const [path = "", how = ""] = process.argv.slice(2)

const ends: Record<string, () => unknown> = {
  runMain: () => process.kill(process.pid, "SIGINT"),
  SIGINT: () => process.kill(process.pid, "SIGINT"),
  SIGTERM: () => process.kill(process.pid, "SIGTERM"),
  SIGKILL: () => process.kill(process.pid, "SIGKILL"),
  exit0: () => process.exit(0),
  exit: () => process.exit(7),
  throw: () =>
    setImmediate(() => {
      throw new Error("boom")
    })
}

const program = Effect.all([
  Task.plan(["work", "later"]),
  Effect.all([Task.log("last words"), Effect.sync(() => ends[how]?.()), Effect.sleep("1 minute")]).pipe(
    Task.trackEffect("work")
  )
]).pipe(Effect.provide([Bars.layer({ mode: "live" }), Report.layer(path)]))

if (how === "runMain") NodeRuntime.runMain(program)
else if (how === "done")
  Effect.runFork(
    Effect.provide(
      Effect.sync(() => process.exit(0)),
      Report.layer(path)
    )
  )
else Effect.runFork(program)
