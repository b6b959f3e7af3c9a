import { Writable } from "node:stream"

/** A 100 × 30 terminal that takes everything at once, and counts the writes. */
export const makeTerminal = () => {
  const stream = new Writable({
    write: (_chunk, _encoding, done) => {
      terminal.writes++
      done()
    }
  })
  const terminal = Object.assign(stream, { isTTY: true, columns: 100, rows: 30, writes: 0 })
  return terminal
}

export type Terminal = ReturnType<typeof makeTerminal>
