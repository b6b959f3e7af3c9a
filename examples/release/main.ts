// A release pipeline: planned steps, child processes with live output, a cached step, a warning, a prompt and a failure.
// It writes release-report.html into the current folder.
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Effect } from "effect"
import { Prompt } from "effect/cli"
import { ChildProcess } from "effect/process"
import { Task } from "sipper"
import { Bars, Process } from "sipper-platform"
import * as Report from "sipper-platform/Report"
import { tool } from "./tool.ts"

const parse = (line: string) => {
  const [, completed, total] = /^\[(\d+)\/(\d+)\]/.exec(line) ?? []
  return total ? { completed: Number(completed), total: Number(total), unit: "modules" } : undefined
}

const run = (...args: Array<string>) => Process.run(ChildProcess.make(process.execPath, [...tool, ...args]), { parse })

const build = (target: string) => run("build", target).pipe(Task.track(target))

const test = Effect.gen(function* () {
  yield* run("test")
  yield* Task.warn("2 tests were skipped")
})

const publish = Effect.gen(function* () {
  const confirmed = yield* Prompt.Confirm({ message: "Publish version 2.4.0?" })
  yield* confirmed ? run("publish") : Task.skip("not confirmed")
})

const release = Effect.gen(function* () {
  yield* Task.plan(["install", "build", "test", "publish", "announce"])
  yield* Task.skip("cached").pipe(Task.trackEffect("install"))
  yield* Effect.forEach(["client", "server"], build, { concurrency: 2 }).pipe(Task.trackEffect("build"))
  yield* test.pipe(Task.trackEffect("test"))
  yield* publish.pipe(Task.trackEffect("publish"))
  yield* run("announce").pipe(Task.track("announce"))
})

release.pipe(
  Task.trackEffect("release"),
  Effect.provide([Bars.layer(), Report.layer("release-report.html"), NodeServices.layer]),
  // The bars have shown the error already.
  NodeRuntime.runMain({ disableErrorReporting: true })
)
