// Node's lenient parser is lenient with a body too: it takes a chunk of the wrong size, and gives wrong bytes. So a head
// with harmless faults is repaired on its way to the strict parser, which still judges all that frames the body.
import type { Duplex } from "node:stream"

/** Node refuses more than 16 KiB of headers, which a long security policy or a few cookies exceed. */
export const maxHeaderSize = 256 * 1024

const framing = /^(content-length|transfer-encoding):/i

/** A lone carriage return may have been meant to end a line, so it stays and is refused. */
const escapeControls = (line: string): string =>
  framing.test(line) ? line : line.replace(/:.*/s, (value) => value.replace(/[^\t\r -~\x80-\xff]/g, encodeURIComponent))

/** Chunks override a length (RFC 9112, 6.3), and `identity` is the old name for no coding. Node refuses either pair. */
const withoutOverridden = (lines: ReadonlyArray<string>): ReadonlyArray<string> => {
  const isChunked = lines.some((line) => /^transfer-encoding: *chunked *$/i.test(line))
  const overridden = isChunked ? /^content-length: *\d+ *$/i : /^transfer-encoding: *identity *$/i
  return lines.filter((line) => !overridden.test(line))
}

/** Unfolds lines, ends each with a carriage return, and percent-encodes the control characters in values. */
const repair = (head: string): string =>
  withoutOverridden(head.replace(/\r?\n[ \t]+/g, " ").split(/\r?\n/))
    .map(escapeControls)
    .join("\r\n")

/** Where all other lines end with a carriage return, a bare line feed may be the end of a value, and the rest of the head is no body. */
const mayEndEarly = (head: string): boolean =>
  !head.endsWith("\r\n\r\n") && /^([^\n]*\r\n)+[^\n]*\n(\r?\n)?$/.test(head)

/** Repairs the heads of the next response on the socket, which are several if the first are informational. */
export const repairHead = (socket: Duplex): void => {
  const push = socket.push.bind(socket)
  let held = ""
  const pass = (text: string) => push(Buffer.from(text, "latin1"))
  const finish = (repaired: string) => {
    socket.push = push
    return pass(repaired + held)
  }
  socket.push = (chunk: Buffer | null) => {
    if (chunk === null) return (finish(""), push(null))
    held += chunk.toString("latin1")
    for (let end = /\n\r?\n/.exec(held); end !== null; end = /\n\r?\n/.exec(held)) {
      const given = held.slice(0, end.index + end[0].length)
      if (mayEndEarly(given)) return finish("")
      const head = repair(given)
      held = held.slice(given.length)
      if (!/^\s*\S+ 1(?!01)/.test(head)) return finish(head)
      pass(head)
    }
    const mayBeHead = held.length <= maxHeaderSize && "HTTP/".startsWith(held.trimStart().slice(0, 5))
    return mayBeHead || finish("")
  }
}
