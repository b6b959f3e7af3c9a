// A model that follows a script, and needs no key. A real provider's layer takes its place.
import { Effect, Layer, Stream } from "effect"
import { AiError, LanguageModel, type Response } from "effect/ai"

type Part = Response.StreamPartEncoded

/** Says the text word by word, and then calls the tools. */
const reply = (text: string, calls: Record<string, object> = {}): Stream.Stream<Part> => {
  const words = text.split(/(?= )/)
  const parts: Array<Part> = [
    { type: "text-start", id: "text" },
    ...words.map((delta): Part => ({ type: "text-delta", id: "text", delta })),
    { type: "text-end", id: "text" },
    ...Object.entries(calls).map(([name, params]): Part => ({ type: "tool-call", id: name, name, params })),
    {
      type: "finish",
      reason: Object.keys(calls).length > 0 ? "tool-calls" : "stop",
      usage: { inputTokens: {}, outputTokens: { total: words.length } }
    }
  ]
  return Stream.fromIterable(parts).pipe(
    Stream.rechunk(1),
    Stream.tap(() => Effect.sleep(30))
  )
}

const rateLimit = AiError.make({ module: "Mock", method: "streamText", reason: new AiError.RateLimitError({}) })

export const MockModel = Layer.effect(
  LanguageModel.LanguageModel,
  Effect.suspend(() => {
    const script: Array<Stream.Stream<Part, AiError.AiError>> = [
      reply("I will read the log and search the code.", { readLog: { build: 812 }, search: { word: "timeout" } }),
      Stream.fail(rateLimit),
      reply(
        "Build 812 timed out after 5 ms. Both src/part4.ts and src/part13.ts set a timeout of 5, which was probably meant as seconds."
      )
    ]
    return LanguageModel.make({
      streamText: () => script.shift() ?? reply("I have no more to say."),
      generateText: () => Effect.die("This model only streams")
    })
  })
)
