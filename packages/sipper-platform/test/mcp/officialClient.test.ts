import { Client } from "@modelcontextprotocol/sdk/client/index.js"
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js"
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js"
import type { RequestOptions } from "@modelcontextprotocol/sdk/shared/protocol.js"
import type { Transport } from "@modelcontextprotocol/sdk/shared/transport.js"
import { ErrorCode, ProgressNotificationSchema } from "@modelcontextprotocol/sdk/types.js"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { bundleOf } from "../../../../tools/bundleOf.ts"
import { server } from "./tools.ts"
import { listen } from "./transports.ts"

const overStdio = async () =>
  new StdioClientTransport({ command: process.execPath, args: [bundleOf(new URL("stdioServer.ts", import.meta.url))] })

// The SDK's own transport does not fit its `Transport` under `exactOptionalPropertyTypes`.
const overHttp = async (url?: URL) =>
  new StreamableHTTPClientTransport(url ?? (await listen(server.registrations)).url) as Transport

/** Connects a client, and records the notifications and results that reach it, in their order. */
const connect = async (transport: Transport) => {
  const client = new Client({ name: "test", version: "1.0.0" })
  await client.connect(transport)
  onTestFinished(() => client.close())
  const received: Array<{ progressToken: string | number; progress: number; total?: number | undefined } | "result"> =
    []
  const deliver = transport.onmessage
  transport.onmessage = (message) => {
    received.push("result" in message ? "result" : ProgressNotificationSchema.parse(message).params)
    deliver?.(message)
  }
  const count = (steps: number, millis: number, options?: RequestOptions) =>
    client.callTool({ name: "count", arguments: { steps, millis } }, undefined, options)
  return { client, count, received, updates: () => received.filter((message) => message !== "result") }
}

const onprogress = () => {}

/** Stops the clock of the client's timeouts, so that the test decides how much time passes for them. */
const controlTimeouts = (timeout: number) => {
  const { clearTimeout, setTimeout } = globalThis
  const timers = new Map<unknown, { left: number; fire: () => void }>()
  vi.stubGlobal("setTimeout", (fire: () => void, millis: number, ...args: []) => {
    if (millis !== timeout) return setTimeout(fire, millis, ...args)
    timers.set(fire, { left: millis, fire })
    return fire
  })
  vi.stubGlobal("clearTimeout", (timer: number) => timers.delete(timer) || clearTimeout(timer))
  onTestFinished(() => void vi.unstubAllGlobals())
  return (millis: number) => {
    for (const timer of timers.values()) if ((timer.left -= millis) <= 0) timer.fire()
  }
}

describe.each([
  ["stdio", overStdio],
  ["HTTP", () => overHttp()]
])("the official client over %s", (_, transport) => {
  it("gets a rising figure that ends at the total, and then the result", async () => {
    const { count, received, updates } = await connect(await transport())
    expect(await count(50, 5, { onprogress })).toMatchObject({ content: [{ text: "50" }] })

    const figures = updates().map(({ progress }) => progress)
    expect(figures).toEqual([...new Set(figures)].toSorted((a, b) => a - b))
    expect(received[0]).toMatchObject({ progress: 0, total: 50 })
    expect(received.slice(-2)).toMatchObject([{ progress: 50, total: 50, message: "50 / 50 (100%)" }, "result"])
  })

  it("gets no notification unless it asks", async () => {
    const { count, received } = await connect(await transport())
    await count(3, 1)
    expect(received).toEqual(["result"])
  })

  it("waits beyond its timeout for a tool that reports, if it lets progress reset the timeout", async () => {
    const { count } = await connect(await transport())
    const timeout = 3_600_000
    const pass = controlTimeouts(timeout)
    // There are at least two notifications, and most of the timeout passes after each.
    const options = { timeout, onprogress: () => pass(0.75 * timeout) }

    expect(await count(5, 120, { ...options, resetTimeoutOnProgress: true })).toMatchObject({ isError: false })
    await expect(count(5, 120, options)).rejects.toMatchObject({ code: ErrorCode.RequestTimeout })
  })

  it("interrupts the work when it cancels", async () => {
    const { client } = await connect(await transport())
    const abort = new AbortController()
    const options = { signal: abort.signal, onprogress: () => abort.abort("enough") }
    await expect(client.callTool({ name: "hang" }, undefined, options)).rejects.toThrow("enough")
    expect(await client.callTool({ name: "awaitInterruption" })).toMatchObject({ isError: false })
  })

  it("gets each of two concurrent calls' progress under its own token", async () => {
    const { count, updates } = await connect(await transport())
    await Promise.all([count(30, 10, { onprogress }), count(20, 10, { onprogress })])

    const byToken = [...new Set(updates().map(({ progressToken }) => progressToken))].map((token) => {
      const own = updates().filter(({ progressToken }) => progressToken === token)
      return { first: own[0]?.progress, last: own.at(-1)?.progress, totals: new Set(own.map(({ total }) => total)) }
    })
    expect(new Set(byToken)).toEqual(
      new Set([30, 20].map((total) => ({ first: 0, last: total, totals: new Set([total]) })))
    )
  })
})

it("waits beyond its timeout for a quiet tool", async () => {
  const { client } = await connect(await overHttp())
  const timeout = 3_600_000
  const pass = controlTimeouts(timeout)
  const abort = new AbortController()
  let notifications = 0
  const result = client.callTool({ name: "hang" }, undefined, {
    timeout,
    resetTimeoutOnProgress: true,
    signal: abort.signal,
    // The tool sends one event, so the second notification is a heartbeat.
    onprogress: () => {
      pass(0.75 * timeout)
      if (++notifications === 2) abort.abort("still waiting")
    }
  })
  await expect(result).rejects.toThrow("still waiting")
})

it("keeps apart two clients that use the same token", async () => {
  const { url } = await listen(server.registrations)
  const [one, other] = [await connect(await overHttp(url)), await connect(await overHttp(url))]
  await Promise.all([one.count(30, 10, { onprogress }), other.count(20, 10, { onprogress })])

  expect(one.updates()[0]?.progressToken).toBe(other.updates()[0]?.progressToken)
  expect(new Set(one.updates().map(({ total }) => total))).toEqual(new Set([30]))
  expect(new Set(other.updates().map(({ total }) => total))).toEqual(new Set([20]))
})
