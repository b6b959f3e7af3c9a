import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import type { Reason } from "../error.ts"
import { statedWait } from "../statedWait.ts"
import { errorCodeOf } from "./errorCode.ts"

/** The reason for a final response that the transfer does not accept. */
export const refusalOf = /* @__PURE__ */ Effect.fnUntraced(function* (
  response: HttpClientResponse,
  idleMillis: number
): Effect.fn.Return<Reason> {
  const { headers, status } = response
  const retryAfterMillis = statedWait(status, headers, yield* Clock.currentTimeMillis)
  const code = yield* errorCodeOf(response, idleMillis)
  return {
    _tag: "Status",
    status,
    ...(code !== undefined && { code }),
    ...(retryAfterMillis !== undefined && { retryAfterMillis })
  }
})
