// The loop: the model speaks and calls tools, and gets their results, until it calls none.
import { Effect, Schedule, Stream } from "effect"
import { LanguageModel, Prompt } from "effect/ai"
import { Task } from "sipper"
import { Tools } from "./tools.ts"

const maxTurns = 10

/** One reply of the model. The tools that it calls run in parallel, as children of this task. */
const turn = (prompt: Prompt.Prompt) =>
  LanguageModel.streamText({ prompt, toolkit: Tools }).pipe(
    Stream.tap((part) => {
      if (part.type === "text-delta") return Task.write(part.delta)
      if (part.type === "text-end") return Task.write("\n")
      if (part.type === "finish") return Task.count("tokens", part.usage.outputTokens.total ?? 0)
      return Effect.void
    }),
    Stream.runCollect,
    // A rate limit comes before any tool has run, so the turn is safe to repeat.
    Task.retry({
      while: (error) => error.reason._tag === "RateLimitError",
      schedule: Schedule.exponential("1 second"),
      times: 3
    })
  )

export const ask = Effect.fn(function* (question: string) {
  let prompt = Prompt.make(question)
  for (let n = 1; n <= maxTurns; n++) {
    const parts = yield* turn(prompt).pipe(Task.trackEffect(`turn ${n}`))
    if (!parts.some((part) => part.type === "tool-call")) {
      return parts.map((part) => (part.type === "text-delta" ? part.delta : "")).join("")
    }
    prompt = Prompt.concat(prompt, Prompt.fromResponseParts(parts))
  }
  return yield* Effect.fail(new Error(`No answer after ${maxTurns} turns`))
}, Task.trackEffect("agent"))
