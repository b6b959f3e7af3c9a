// A model's reply as a sipper: the tokens are progress, and the usage figure is the output.
import { setTimeout as sleep } from "node:timers/promises"
import { NodeRuntime } from "@effect/platform-node"
import { Console, Effect } from "effect"
import { Sipper } from "sipper"

/** Stands in for a client library, which takes a signal and yields tokens. */
async function* complete(prompt: string, signal: AbortSignal): AsyncGenerator<string, { readonly tokens: number }> {
  const tokens = `You said: ${prompt}`.split(/(?= )/)
  for (const token of tokens) yield await sleep(10, token, { signal })
  return { tokens: tokens.length }
}

const reply = Sipper.fromAsyncGenerator(
  (signal) => complete("take a sip", signal),
  (cause) => new Error("The model did not answer", { cause })
)

reply.pipe(
  Sipper.timeoutIdle("10 seconds"),
  Sipper.runForEach((token) => Effect.sync(() => process.stdout.write(token))),
  Effect.flatMap((usage) => Console.log(`\n${usage.tokens} tokens`)),
  NodeRuntime.runMain
)
