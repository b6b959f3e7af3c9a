// A server that refuses a body often answers and hangs up while the body is still being sent. The next write then fails, and
// Node closes the socket, with the answer unread in the system's buffer. So a failed write is reported only after Node has
// had a turn to read.
import type { Socket } from "node:net"

type Done = (error?: Error | null) => void

const changed = /* @__PURE__ */ new WeakSet<Socket>()

/** The first `setImmediate` may run before Node has looked at its sockets again. After the end, nothing is left to read. */
const afterReading =
  (socket: Socket, done: Done): Done =>
  (error) =>
    error && !socket.readableEnded ? void setImmediate(() => setImmediate(done, error)) : done(error)

export const keepEarlyAnswer = (socket: Socket): void => {
  if (changed.has(socket)) return
  changed.add(socket)
  const write = socket._write.bind(socket)
  const writev = socket._writev?.bind(socket)
  socket._write = (chunk, encoding, done) => write(chunk, encoding, afterReading(socket, done))
  if (writev) socket._writev = (chunks, done) => writev(chunks, afterReading(socket, done))
}
