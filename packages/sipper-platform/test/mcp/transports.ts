// MCP servers in this process, on Effect's real transports, which a test can cut and stop.
import { createServer } from "node:http"
import { NodeHttpServer } from "@effect/platform-node"
import { Client } from "@modelcontextprotocol/sdk/client/index.js"
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js"
import { deserializeMessage, serializeMessage } from "@modelcontextprotocol/sdk/shared/stdio.js"
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js"
import { type Cause, Effect, Fiber, Layer, ManagedRuntime, Queue, Sink, Stdio, Stream } from "effect"
import { McpServer } from "effect/ai"
import { HttpRouter, HttpServer } from "effect/http"
import { onTestFinished } from "vitest"
import { protocols } from "./tools.ts"

const identity = { name: "test", version: "1.0.0" }

export type Registrations = Layer.Layer<never, never, McpServer.McpServer>

const connect = async (transport: Transport) => {
  const client = new Client(identity)
  await client.connect(transport)
  return client
}

/** The official client of a stdio server. Its `close` ends the server's input, and `ended` waits for the server. */
export const overStdio = async (registrations: Registrations, options?: { onStdinEnd: "interrupt" }) => {
  const input = Effect.runSync(Queue.unbounded<string, Cause.Done>())
  const transport: Transport = {
    start: async () => {},
    send: async (message) => void Queue.offerUnsafe(input, serializeMessage(message)),
    close: async () => {
      Queue.endUnsafe(input)
      transport.onclose?.()
    }
  }
  const receive = (line: string | Uint8Array) =>
    Effect.sync(() => transport.onmessage?.(deserializeMessage(String(line))))
  const stdio = Stdio.layerTest({
    stdin: Stream.encodeText(Stream.fromQueue(input)),
    stdout: () => Sink.forEach(receive)
  })
  const server = McpServer.layerStdio({ ...identity, ...options, protocols, registrations }).pipe(
    Layer.provide(stdio),
    Layer.launch,
    Effect.runFork
  )
  return {
    client: await connect(transport),
    ended: () => Effect.runPromise(Fiber.await(server)),
    stop: () => Effect.runPromise(Fiber.interrupt(server))
  }
}

/** An HTTP server that does not wait for its requests when it stops. */
export const listen = async (registrations: Registrations) => {
  const routes = McpServer.layerHttp({
    ...identity,
    protocols,
    registrations,
    path: "/mcp",
    allowSessionTermination: true
  })
  const runtime = HttpRouter.serve(routes, { disableLogger: true, disableListenLog: true }).pipe(
    Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0, gracefulShutdownTimeout: 0 })),
    ManagedRuntime.make
  )
  onTestFinished(() => runtime.dispose())
  const { address } = await runtime.runPromise(HttpServer.HttpServer)
  return { url: new URL("/mcp", HttpServer.formatAddress(address)), stop: () => runtime.dispose() }
}

/** The official client of an HTTP server. Its `close` cuts the connections. */
export const overHttp = async (registrations: Registrations) => {
  const { url, stop } = await listen(registrations)
  const transport = new StreamableHTTPClientTransport(url)
  // The SDK's own transport does not fit its `Transport` under `exactOptionalPropertyTypes`.
  const client = await connect(transport as Transport)
  onTestFinished(() => client.close())
  return { client, stop, endSession: () => transport.terminateSession() }
}
