// Every copy of this package in a process reports under the same keys, so they all take their ids from one counter.
const key: unique symbol = /* @__PURE__ */ Symbol.for("sipper/Task/ids")

/** A copy of version 0.1.0 counts from 1 by itself, so the shared counter starts out of its reach. */
const start = 1e9

/** A number that is greater than any before it. */
export const nextId = (): number => ++((globalThis as { [key]?: { last: number } })[key] ??= { last: start }).last
