// One connection of a split download: it asks for its range, and writes the bytes that are still missing.
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import type { Semaphore } from "effect/Semaphore"
import { makeJoiner, sizeOf, slice } from "../../chunks.ts"
import type { TransferError } from "../../error.ts"
import type { Assembler } from "../assembler.ts"
import { fetchFrom } from "../link.ts"
import type { OpenRange, RangeResult } from "../range.ts"
import { gapsIn } from "../ranges.ts"
import { contradicts } from "../validator.ts"
import type { FileVersion } from "../version.ts"
import type { Connection } from "./pool.ts"

/** What the connections of one download share. */
export interface Shared {
  readonly assembler: Assembler
  /** Lets one connection at a time change the file. */
  readonly writing: Semaphore
  readonly now: () => number
  /** Runs after each write. */
  readonly wrote: Effect.Effect<void>
  /** Runs when a server has answered with its range. */
  readonly answered: Effect.Effect<void>
}

/** `"Unserved"`: the server did not send the range. `"Changed"`: it named another version of the file. */
export type Ending = "Finished" | "Unserved" | "Changed"

/** Reads a response until it ends, or meets bytes that another connection has written. */
export const readRange = /* @__PURE__ */ Effect.fnUntraced(function* (
  { assembler, now, writing, wrote }: Shared,
  connection: Connection,
  range: OpenRange
): Effect.fn.Return<Ending, TransferError> {
  const read = Pull.catchDone(range.read, () => Effect.undefined)
  const join = makeJoiner()
  const missingBefore = (end: number) => gapsIn(assembler.ranges, [connection.position, end])
  for (let chunks = yield* read; chunks !== undefined; chunks = yield* read) {
    // The chunks are joined before the permit is taken, so that another connection can write meanwhile.
    const arrived = [join(chunks)]
    const start = connection.position
    const end = start + sizeOf(arrived)
    connection.meter.add(end - start, now())
    const write = Effect.gen(function* () {
      for (const [from, to] of missingBefore(end)) {
        yield* assembler.write(connection.server.source, slice(arrived, from - start, to - start), from)
      }
      connection.position = end
    })
    yield* writing.withPermit(Effect.uninterruptible(write))
    const hasMetOthers = end < connection.end && missingBefore(end + 1).length === 0
    yield* wrote
    if (hasMetOthers) break
  }
  return "Finished"
})

const namesAnother = (result: RangeResult, { size, validator }: FileVersion): boolean => {
  if (validator === undefined || result._tag === "Refused" || result.headers === undefined) return false
  return contradicts(result.headers, validator) || (result._tag === "StartsOver" && result.total !== size)
}

export const fetchAndRead = /* @__PURE__ */ Effect.fnUntraced(function* (shared: Shared, connection: Connection) {
  const { assembler, now, writing } = shared
  const { end, position, server } = connection
  const { source } = server
  const version = assembler.versionFor(source)
  if (version === undefined) return "Unserved"
  const range = yield* fetchFrom(source, {
    range: { version, offset: position, end },
    form: source.form,
    onlyRange: true,
    checksum: assembler.checksum
  })
  if (range._tag !== "Continues") return namesAnother(range, version) ? "Changed" : "Unserved"
  // A server that only ever sends the file's first bytes would be asked for ever.
  if (range.end === undefined || range.end <= position) return "Unserved"

  connection.end = range.end
  server.latency = now() - connection.startedAt
  server.served(range.version?.validator !== undefined)
  yield* writing.withPermit(Effect.uninterruptible(Effect.suspend(() => assembler.accept(source, range))))
  yield* shared.answered
  return yield* readRange(shared, connection, range)
}, Effect.scoped) satisfies (shared: Shared, connection: Connection) => Effect.Effect<Ending, TransferError>
