// Each call of a tool is a task. A sipper that it awaits moves its bar, with no more said.
import { Effect, Schema } from "effect"
import { Tool, Toolkit } from "effect/ai"
import { Task } from "sipper"
import { download, grep } from "./mockWork.ts"

export const Tools = Toolkit.make(
  Tool.make("search", {
    description: "Lists the project's files that have a word",
    parameters: Schema.Struct({ word: Schema.String }),
    success: Schema.Array(Schema.String)
  }),
  Tool.make("readLog", {
    description: "Gives the last line of a build's log",
    parameters: Schema.Struct({ build: Schema.Int }),
    success: Schema.String
  })
)

export const ToolsLive = Tools.toLayer({
  search: ({ word }) =>
    Effect.gen(function* () {
      const files = yield* grep(word)
      yield* Task.count("found", files.length)
      return files
    }).pipe(Task.trackEffect(`search ${word}`)),

  readLog: ({ build }) =>
    Effect.gen(function* () {
      const log = yield* download(`builds/${build}.log`)
      return log.slice(log.lastIndexOf("\n") + 1)
    }).pipe(Task.trackEffect(`read log ${build}`))
})
