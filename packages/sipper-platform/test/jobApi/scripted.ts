import { Effect, Queue } from "effect"
import { TestClock } from "effect/testing"
import { once } from "node:events"
import { createServer, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { onTestFinished } from "vitest"
import { clientFor } from "./server.ts"

/** A server whose every answer the test writes. `next` lets time pass until a request comes. */
export const scripted = Effect.gen(function* () {
  const responses = yield* Queue.unbounded<ServerResponse>()
  const server = createServer((_, response) => Queue.offerUnsafe(responses, response)).listen(0, "127.0.0.1")
  onTestFinished(() => server.close().closeAllConnections())
  yield* Effect.promise(() => once(server, "listening"))
  const client = yield* clientFor(`http://127.0.0.1:${(server.address() as AddressInfo).port}`, "ann")
  const passTime = Effect.forever(Effect.andThen(TestClock.withLive(Effect.sleep(5)), TestClock.adjust("1 second")))
  return { client, responses, next: Effect.raceFirst(Queue.take(responses), passTime) }
})

export const json = { "content-type": "application/json" }

export const events = (response: ServerResponse) => response.writeHead(200, { "content-type": "text/event-stream" })
