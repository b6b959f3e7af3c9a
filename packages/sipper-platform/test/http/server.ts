import { createHash } from "node:crypto"
import { createServer, type IncomingMessage, type OutgoingHttpHeaders, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { onTestFinished } from "vitest"

export type Handler = (request: IncomingMessage, response: ServerResponse) => unknown

/** Bytes without a period, so that a slice in the wrong place shows. */
export const sample = (size: number, seed = "a"): Buffer =>
  createHash("shake128", { outputLength: size }).update(seed).digest()

export const base64Of = (algorithm: string, bytes: Uint8Array): string =>
  createHash(algorithm).update(bytes).digest("base64")

export const sha256 = (bytes: Uint8Array): string => `sha256:${createHash("sha256").update(bytes).digest("hex")}`

/** A loopback server for one test. Each handler answers one request in turn, and the last answers the rest. */
export const serve = async (...handlers: ReadonlyArray<Handler>) => {
  const requests: Array<IncomingMessage> = []
  const closed: Array<Promise<unknown>> = []
  const server = createServer((request, response) => {
    const handler = handlers[Math.min(requests.length, handlers.length - 1)]
    requests.push(request)
    closed.push(new Promise((resolve) => response.on("close", resolve)))
    handler?.(request, response)
  })
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve))
  onTestFinished(() => {
    server.close()
    server.closeAllConnections()
  })
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    origin,
    url: `${origin}/file`,
    requests,
    ranges: () => requests.map((request) => request.headers.range),
    allClosed: () => Promise.all(closed)
  }
}

export interface Behaviour {
  /** Replaces the usual headers; `undefined` leaves one out. */
  readonly headers?: OutgoingHttpHeaders
  readonly status?: number
  /** Stops after this many bytes of the body. */
  readonly stopAfter?: number
  /** Cuts the connection once this settles, not at once. */
  readonly cutWhen?: (() => Promise<unknown>) | undefined
  /** Sends the body in place of `response.end`. */
  readonly send?: (response: ServerResponse, body: Buffer) => unknown
  readonly ignoreRange?: boolean
  readonly ignoreIfRange?: boolean
  /** The slice to send in place of the one asked for. */
  readonly slice?: (from: number) => readonly [start: number, end: number]
}

export const never = (): Promise<never> => new Promise(() => {})

const tags = new WeakMap<Buffer, string>()

const tagOf = (bytes: Buffer): string => {
  const tag = tags.get(bytes) ?? `"${sha256(bytes).slice(7, 23)}"`
  tags.set(bytes, tag)
  return tag
}

/** Serves `bytes` with a strong ETag and ranges, as RFC 9110 says, except as `behaviour` says. */
export const file =
  (bytes: Buffer, behaviour: Behaviour = {}): Handler =>
  (request, response) => {
    const own: OutgoingHttpHeaders = { etag: tagOf(bytes), ...behaviour.headers }
    const [, asked, last] = /^bytes=(\d+)-(\d*)$/.exec(request.headers.range ?? "") ?? []
    const validator = own.etag ?? own["last-modified"]
    const unchanged = (request.headers["if-range"] ?? validator) === validator
    const ranged = asked !== undefined && !behaviour.ignoreRange && (unchanged || behaviour.ignoreIfRange === true)
    const from = ranged ? Number(asked) : 0
    if (ranged && from >= bytes.length) {
      return response.writeHead(416, { "content-range": `bytes */${bytes.length}` }).end()
    }

    const partial = ranged || behaviour.slice !== undefined
    const [start, end] = behaviour.slice?.(from) ?? [from, ranged && last ? Number(last) + 1 : bytes.length]
    const body = bytes.subarray(start, end)
    const headers = {
      "content-length": body.length,
      "content-range": partial ? `bytes ${start}-${start + body.length - 1}/${bytes.length}` : undefined,
      ...own
    }
    response.writeHead(
      behaviour.status ?? (partial ? 206 : 200),
      Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== undefined))
    )
    if (behaviour.send) return behaviour.send(response, body)
    if (behaviour.stopAfter === undefined || behaviour.stopAfter > body.length) return response.end(body)
    response.flushHeaders()
    return response.write(body.subarray(0, behaviour.stopAfter), async () => {
      await behaviour.cutWhen?.()
      response.socket?.end()
    })
  }

export const status =
  (code: number, headers: OutgoingHttpHeaders = {}): Handler =>
  (request, response) =>
    request.resume().on("end", () => response.writeHead(code, headers).end())

export const redirect = (location: string, code = 302): Handler => status(code, { location })

export const hangUp: Handler = (request) => request.socket.destroy()

export const silence: Handler = () => {}

/** Answers with the hash of what it was sent. */
export const digest: Handler = async (request, response) => {
  const chunks: Array<Buffer> = await request.toArray().catch(() => [])
  if (request.complete) response.writeHead(201).end(sha256(Buffer.concat(chunks)))
}
