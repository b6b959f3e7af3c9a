// A 206 need not repeat `Last-Modified` (RFC 9110, 15.3.7), and one from a server that ignores `If-Range` looks the same. So
// the date is taken from the headers of a request for the whole file. That comes second: a file that had the date before
// the slice began and after has had it all along.
import * as Effect from "effect/Effect"
import * as Headers from "effect/http/Headers"
import * as Schedule from "effect/Schedule"
import type { OpenResponse } from "../client/response.ts"
import type { TransferError } from "../error.ts"
import { isTransient, retryAfterOf } from "../retry.ts"
import { type Unusable, unusable } from "./resume.ts"
import { isDate } from "./validator.ts"
import { type FileVersion, isSameVersion } from "./version.ts"

/** What a request for the whole file gives. */
type Whole = Effect.Effect<
  { readonly headers?: Headers.Headers; readonly version?: FileVersion | undefined; readonly _tag: string },
  TransferError
>

/** The slice stays open meanwhile, so only a short wait is worth it. */
const passesSoon = (error: TransferError): boolean =>
  isTransient(error.reason) && error.reason._tag !== "Stalled" && retryAfterOf(error) <= 1000

/** The response, with the date of `version` if it is a slice that lacks it and the file proves to have it. */
export const withDate = (
  response: OpenResponse,
  version: FileVersion | undefined,
  whole: () => Whole
): Effect.Effect<OpenResponse | Unusable> => {
  const { headers, status } = response
  const date = version?.validator
  if (status !== 206 || "last-modified" in headers || date === undefined || !isDate(date))
    return Effect.succeed(response)
  return whole().pipe(
    Effect.retry({ while: passesSoon, times: 2, schedule: Schedule.exponential(500) }),
    Effect.match({
      onFailure: () => response,
      onSuccess: (now) => {
        if (isSameVersion(now.version, version))
          return { ...response, headers: Headers.set(headers, "last-modified", date) }
        const hasChanged = now.headers !== undefined && (now.headers["last-modified"] ?? date) !== date
        return hasChanged ? { ...unusable("the file has changed"), headers: now.headers } : response
      }
    })
  )
}
