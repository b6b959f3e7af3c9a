// A hash that a server has stated outlasts the bytes that came with it. It still holds when the same version of the file is
// fetched again, and the hash of the caller's own request holds for every mirror.
import type { OpenRange } from "./range.ts"
import type { Source } from "./source.ts"
import { isSameVersion } from "./version.ts"

type Statement = Pick<OpenRange, "sliceCheck" | "stated" | "version">

/** Gives a function that notes what a source says of its file, and returns the hash that the file must have. */
export const makeExpectedHash = (
  first: Source | undefined
): ((source: Source, statement: Statement) => string | undefined) => {
  const lastOf = new Map<Source | undefined, Statement>()
  return (source, { sliceCheck, stated, version }) => {
    if (stated !== undefined) lastOf.set(source, { stated, version })
    // Slices that have hashes of their own are checked by those, and the hash in a record may be one of them.
    else if (sliceCheck || !isSameVersion(lastOf.get(source)?.version, version)) lastOf.delete(source)
    return (lastOf.get(first) ?? lastOf.get(source))?.stated
  }
}
