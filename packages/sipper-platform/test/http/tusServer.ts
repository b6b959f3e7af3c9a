import { readFile } from "node:fs/promises"
import type { IncomingMessage, ServerResponse } from "node:http"
import { connect, createServer, type Socket } from "node:net"
import { basename, join } from "node:path"
import { FileStore } from "@tus/file-store"
import { Server, type ServerOptions } from "@tus/server"
import { onTestFinished } from "vitest"
import { tempFolder } from "./clients.ts"
import { serve, sha256 } from "./server.ts"

/** Answers a request in the tus server's place, if it returns a true value. `count` is that of its method, from 1. */
export type Intercept = (request: IncomingMessage, response: ServerResponse, count: number) => unknown

/**
 * A real tus server behind a relay, which counts the bytes that come from clients and can cut or hold their connections.
 * `relay.at` is called once when `relay.limit` bytes have passed.
 */
export const serveTus = async (intercept: Intercept = () => false, options: Partial<ServerOptions> = {}) => {
  const directory = await tempFolder()
  const datastore = new FileStore({ directory })
  const tus = new Server({ path: "/files", datastore, relativeLocation: true, lockDrainTimeout: 50, ...options })
  const server = await serve((request, response) => {
    if (!intercept(request, response, of(request.method ?? "").length)) void tus.handle(request, response)
  })
  const of = (method: string) => server.requests.filter((request) => request.method === method)

  const sockets = new Set<Socket>()
  const relay = { passed: 0, limit: Infinity, at: (_client: Socket): unknown => undefined }
  const front = createServer((client) => {
    const back = connect(Number(new URL(server.origin).port), "127.0.0.1")
    sockets.add(client).add(back)
    let isHeld = false
    client.on("data", (bytes: Buffer) => {
      if (isHeld) return
      const room = relay.limit - relay.passed
      back.write(bytes.subarray(0, room))
      relay.passed += Math.min(room, bytes.length)
      if (room > bytes.length) return
      ;[isHeld, relay.limit] = [true, Infinity]
      relay.at(client)
    })
    back.pipe(client)
    client.on("error", () => {}).on("close", () => back.end())
    back.on("error", () => client.destroy()).on("close", () => client.end())
  })
  await new Promise<void>((resolve) => front.listen(0, "127.0.0.1", resolve))
  onTestFinished(() => {
    front.close()
    for (const socket of sockets) socket.destroy()
  })
  const origin = `http://127.0.0.1:${(front.address() as { port: number }).port}`
  return {
    origin,
    /** The same server under another origin. */
    directOrigin: server.origin,
    endpoint: `${origin}/files`,
    relay,
    of,
    datastore,
    methods: () => server.requests.map(({ method }) => method).join(" "),
    hashOf: async (url: string) => sha256(await readFile(join(directory, basename(url)))),
    /** Drops all that comes on the connection that brings the next `bytes` bytes. It settles then. */
    holdAfter: (bytes: number) =>
      new Promise<Socket>((resolve) => Object.assign(relay, { limit: relay.passed + bytes, at: resolve }))
  }
}
