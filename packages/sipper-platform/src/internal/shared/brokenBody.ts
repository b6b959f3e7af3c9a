// A response with neither a length nor chunks ends with its connection. Node's clients take any end of the connection for
// the end of such a body, even a reset, so the socket has to be watched.
import type { EventEmitter } from "node:events"
import type { ClientRequest, IncomingMessage } from "node:http"
import type { Socket } from "node:net"
import { codeOf } from "./systemCode.ts"

export const endsWithConnection = (method: string, status: number, headers: Record<string, unknown>): boolean =>
  method !== "HEAD" &&
  status >= 200 &&
  status !== 204 &&
  status !== 304 &&
  headers["content-length"] === undefined &&
  !/chunked$/i.test(String(headers["transfer-encoding"]))

/** A listener under this name leaves an error unhandled, as it must for a request that is not ours. */
const errorMonitor = () => globalThis.process.getBuiltinModule("node:events").errorMonitor

/** A Unix socket has no addresses at all. */
const hasLostPeer = (socket: Socket): boolean => socket.remoteAddress === undefined && socket.localPort !== undefined

/**
 * Node 20 reports a reset that comes with the last bytes as a clean end, and leaves the error for the next write. An empty
 * write finds it and sends nothing. TLS hides that write's result, so a socket that has lost its peer is given a byte.
 * If the server closed first and reset later, the error is `EPIPE`.
 */
const unreportedReset = (socket: Socket): Error | null => {
  if (socket.writable) socket.write(hasLostPeer(socket) ? "\n" : "")
  return codeOf(socket.errored) === "ECONNRESET" ? socket.errored : null
}

/** Calls back if the connection breaks before the server has closed it, and does so before the client hears of that. */
export const onBrokenConnection = (socket: Socket, onBreak: (error: Error) => void): void => {
  const events: EventEmitter = socket
  events.prependOnceListener(errorMonitor(), onBreak).prependOnceListener("end", () => {
    socket.off(errorMonitor(), onBreak)
    const reset = unreportedReset(socket)
    if (reset) onBreak(reset)
  })
}

/** Calls back with what `node:http` does not tell a body's reader: a reset, or a parser's error, which it calls `aborted`. */
export const onBrokenBody = (
  request: ClientRequest,
  response: IncomingMessage,
  onBreak: (error: Error) => void
): void => {
  // With a length, a body has no framing to get wrong, and the client notices a cut.
  if (response.headers["content-length"] !== undefined) return
  request.on(errorMonitor(), (error: Error) => {
    if (!response.complete && codeOf(error)?.startsWith("HPE_")) onBreak(error)
  })
  if (endsWithConnection(request.method, response.statusCode ?? 0, response.headers)) {
    onBrokenConnection(response.socket, onBreak)
  }
}
