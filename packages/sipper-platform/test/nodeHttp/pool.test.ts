import { Effect } from "effect"
import { HttpClient } from "effect/http"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { nodeClient } from "../http/clients.ts"
import { serve } from "../http/server.ts"

/** Runs the steps in turn, and gives the number of the connection that each request came on. */
const connectionsOf = async (head: string, steps: (url: string) => ReadonlyArray<Step>) => {
  const { requests, url } = await serve((_, response) => {
    response.removeHeader("connection")
    if (head !== "") response.setHeader("connection", head)
    response.end("ok")
  })
  await nodeClient.run(Effect.all(steps(url)))
  const sockets = requests.map(({ socket }) => socket)
  return sockets.map((socket) => [...new Set(sockets)].indexOf(socket))
}

type Step = Effect.Effect<unknown, unknown, HttpClient.HttpClient>

const nextTurn = Effect.promise(() => new Promise((resolve) => setImmediate(resolve)))
const get = (url: string): Step => Effect.flatMap(HttpClient.get(url), ({ text }) => Effect.andThen(text, nextTurn))
const post = (url: string): Step => Effect.flatMap(HttpClient.post(url), ({ text }) => Effect.andThen(text, nextTurn))

describe("an idle connection", () => {
  it("serves a POST if the server has said that it keeps it", async () => {
    expect(await connectionsOf("keep-alive", (url) => [get(url), post(url), post(url)])).toEqual([0, 0, 0])
  })

  it("serves a POST only after two answers if the server has not", async () => {
    expect(await connectionsOf("", (url) => [get(url), post(url), get(url), post(url)])).toEqual([0, 1, 1, 1])
  })

  it("is not used once it is too old, though no timer has run", async () => {
    const now = performance.now.bind(performance)
    onTestFinished(() => void vi.restoreAllMocks())
    const age = Effect.sync(() => vi.spyOn(performance, "now").mockImplementation(() => now() + 5000))
    expect(await connectionsOf("keep-alive", (url) => [get(url), age, post(url)])).toEqual([0, 1])
  })
})
