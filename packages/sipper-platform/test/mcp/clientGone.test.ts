// Effect's stdio server lets its handlers run on after its input has ended. These tests wait out the second that
// `report` gives them, so they run at the same time.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { Deferred, Effect, Layer } from "effect"
import { McpServer, Tool, Toolkit } from "effect/ai"
import { Progress } from "sipper"
import * as Mcp from "sipper-platform/Mcp"
import { it } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"
import { overStdio } from "./transports.ts"

const Tools = Toolkit.make(Tool.make("work"))

const toolOf = (handler: Effect.Effect<unknown>) =>
  McpServer.toolkit(Tools).pipe(Layer.provide(Tools.toLayer({ work: () => Effect.asVoid(handler) })))

const reported = (work: Effect.Effect<unknown>) => Mcp.report(Progress.count([1], () => work))

it.concurrent.for([
  ["is quiet", reported(Effect.never)],
  ["reports many short steps", Effect.forever(reported(Effect.sleep(10)))],
  ["first reports after that", Effect.andThen(Effect.sleep(200), reported(Effect.never))]
] as const)("ends the server when the input ends and the tool %s", async ([, handler], { expect }) => {
  const started = Deferred.makeUnsafe<void>()
  let cleanedUp = false
  const { client, ended } = await overStdio(
    Deferred.succeed(started, undefined).pipe(
      Effect.andThen(handler),
      // A finalizer may report too, and is not cut short.
      Effect.onInterrupt(() => reported(Effect.map(Effect.sleep(20), () => (cleanedUp = true)))),
      toolOf
    )
  )
  client.callTool({ name: "work" }).catch(() => {})
  await Effect.runPromise(Deferred.await(started))
  await client.close()
  await ended()
  expect(cleanedUp).toBe(true)
})

it.concurrent.for([
  ["before", Effect.void],
  ["after", Effect.sleep(100)]
] as const)("lets detached work go on that starts to report %s the result", async ([, wait], { expect }) => {
  const done = Deferred.makeUnsafe<ReadonlyArray<unknown>>()
  const work = wait.pipe(Effect.andThen(reported(Effect.as(Effect.sleep(1200), "done"))), Deferred.into(done))
  const { client, stop } = await overStdio(toolOf(Effect.forkDetach(work, { startImmediately: true })))
  await client.callTool({ name: "work" })
  expect(await Effect.runPromise(Deferred.await(done)).finally(stop)).toEqual(["done"])
})

it.concurrent("ends the process of a server whose client has closed all its pipes", async ({
  expect,
  onTestFinished
}) => {
  const server = spawn(process.execPath, [bundleOf(new URL("stdioServer.ts", import.meta.url))])
  onTestFinished(() => void server.kill("SIGKILL"))
  const ask = (method: string, params: object) => {
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", id: method, method, params })}\n`)
    return once(server.stdout, "data")
  }
  await ask("initialize", {
    protocolVersion: "2025-11-25",
    capabilities: {},
    clientInfo: { name: "test", version: "1" }
  })
  expect(String(await ask("tools/call", { name: "hang", _meta: { progressToken: 1 } }))).toContain(
    "notifications/progress"
  )
  for (const pipe of [server.stdin, server.stdout, server.stderr]) pipe.destroy()
  await once(server, "exit")
  expect(server.signalCode).toBeNull()
})
