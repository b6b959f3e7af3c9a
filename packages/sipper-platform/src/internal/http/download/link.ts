// A host that redirects to a store may count our requests, and may give another link each time. So further ranges are asked
// of the link that it gave, and the host is asked again only when that link stops working.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { TransferError } from "../error.ts"
import { isTransient } from "../retry.ts"
import { type Ask, fetchRange, type RangeResult } from "./range.ts"
import type { Source } from "./source.ts"
import { isDate, isUnique } from "./validator.ts"
import { selectingParams } from "./variant.ts"
import type { FileVersion } from "./version.ts"

type Fetch = Effect.Effect<RangeResult, TransferError, Scope.Scope>

const keepLink = (source: Source, result: RangeResult): RangeResult => {
  if (result._tag === "Continues" || result._tag === "StartsOver") source.link = result.link
  return result
}

/** `fetchRange` for a source, at its link if it has one. */
export const fetchFrom = (source: Source, ask: Ask): Fetch => {
  const { link, transfer } = source
  const fromHost = Effect.map(fetchRange(transfer, ask), (result) => keepLink(source, result))
  if (link === undefined || ask.range === undefined) return fromHost
  return Effect.gen(function* () {
    const scope = yield* Scope.fork(yield* Effect.scope)
    const result = yield* fetchRange(transfer, { ...ask, link }).pipe(
      Scope.provide(scope),
      // A busy store is no sign of a bad link.
      Effect.catch((error) => (isTransient(error.reason) ? Effect.fail(error) : Effect.undefined))
    )
    if (result?._tag === "Continues") return result
    yield* Scope.close(scope, Exit.void)
    if (source.link === link) source.link = undefined
    // Another connection may have got a new link by now.
    return yield* source.link ? fetchFrom(source, ask) : fromHost
  })
}

/**
 * Whether a retry is best sent to the link, because a new one may differ in more than a known signature, and would start the
 * file over. Under a date alone the host is asked, since its new link may be the only sign of a new file.
 */
export const needsLink = ({ link }: Source, version: FileVersion | undefined): boolean => {
  const validator = version?.validator
  if (link === undefined || validator === undefined || isUnique(validator) || isDate(validator)) return false
  return selectingParams(link.url.href).length > 0
}
