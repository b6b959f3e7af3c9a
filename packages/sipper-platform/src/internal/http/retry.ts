import * as Clock from "effect/Clock"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Pull from "effect/Pull"
import * as Schedule from "effect/Schedule"
import { proxyRefused } from "../shared/proxyCodes.ts"
import { unusableTls } from "../shared/tlsCodes.ts"
import { isTransientStatus } from "../shared/transientStatus.ts"
import type { Reason, TransferError } from "./error.ts"

export const defaultRetry: Schedule.Schedule<unknown> = /* @__PURE__ */ (() =>
  Schedule.exponential("500 millis").pipe(Schedule.jittered, Schedule.upTo({ times: 5 })))()

/** If a server asks for a longer wait, the transfer fails. The caller finds the wait in the error, and can decide. */
const longestRetryAfter = 5 * 60_000

/** OpenSSL's and Node's codes for a peer that is not trusted, which waiting does not cure. */
const untrusted = /CERT|UNABLE_TO_(VERIFY|GET)|CRL|INVALID_(CA|PURPOSE)|PATH_LENGTH_EXCEEDED/

/**
 * OpenSSL's words for a handshake that would end in the same way again. The clients give them different codes. The alerts
 * `internal error` and `bad record mac` are not among them.
 */
const lastingInTls = [
  // The peer does not speak TLS.
  "wrong version number",
  "packet length too long",
  // It refuses our certificate, or the name that we ask for.
  "alert bad certificate",
  "alert unsupported certificate",
  "alert certificate",
  "alert unknown ca",
  "alert access denied",
  "unrecognized name",
  // The two sides have no version, cipher or protocol in common.
  "alert handshake failure",
  "alert protocol version",
  "alert insufficient security",
  "alert illegal parameter",
  "alert no application protocol",
  "unsupported protocol",
  "no protocols available",
  "no ciphers available",
  "key too small",
  "wrong signature type",
  "unsafe legacy renegotiation"
]

export const isTransient = (reason: Reason): boolean => {
  switch (reason._tag) {
    case "Connection": {
      const { code = "", description } = reason
      if (code === proxyRefused || code === unusableTls || untrusted.test(code)) return false
      return !lastingInTls.some((words) => description.includes(words))
    }
    case "Stalled":
    case "Cut":
      return true
    case "Status":
      return isTemporaryRefusal(reason) && (reason.retryAfterMillis ?? 0) <= longestRetryAfter
    default:
      return false
  }
}

/** What object stores send with a 400 when the body came too slowly or was cut, or when they are busy. */
const temporaryCodes = [
  "RequestTimeout",
  "RequestTimeoutException",
  "IncompleteBody",
  "ClientDisconnect",
  "InternalError",
  "PriorRequestNotComplete",
  "SlowDown",
  "Throttling",
  "ThrottlingException",
  "RequestThrottled",
  "RequestLimitExceeded",
  "BandwidthLimitExceeded"
]

/** Whether the reason is a status that will pass, however long that takes. */
export const isTemporaryRefusal = (reason: Reason): boolean => {
  if (reason._tag !== "Status") return false
  const { code = "", retryAfterMillis, status } = reason
  if (status === 400) return temporaryCodes.includes(code)
  // With a time, a 202 says that the file is being prepared, and a 403 that a rate limit has been reached.
  return isTransientStatus(status) || ((status === 202 || status === 403) && retryAfterMillis !== undefined)
}

/** One pass through a retry schedule. */
export interface Retrier {
  /** Gives the milliseconds before the next attempt, or fails with the error if there is to be none. */
  readonly delay: (error: TransferError) => Effect.Effect<number, TransferError>
}

export const makeRetrier = (
  schedule: Schedule.Schedule<unknown, TransferError>,
  isWorthRetrying: (reason: Reason) => boolean = isTransient
): Effect.Effect<Retrier> =>
  Effect.map(Schedule.toStep(schedule), (step) => ({
    delay: Effect.fnUntraced(function* (error) {
      if (!isWorthRetrying(error.reason)) return yield* error
      const [, delay] = yield* Pull.catchDone(step(yield* Clock.currentTimeMillis, error), () => Effect.fail(error))
      return Math.max(Duration.toMillis(delay), retryAfterOf(error))
    })
  }))

/** How long the server has asked us to wait. */
export const retryAfterOf = ({ reason }: TransferError): number =>
  reason._tag === "Status" ? (reason.retryAfterMillis ?? 0) : 0

/** The reason in a word or two, since it shares a line with a bar. */
export const brief = ({ reason }: TransferError): string => {
  if (reason._tag === "Status") return `status ${reason.status}`
  return reason._tag === "Connection" ? "no answer" : reason._tag.replace(/\B[A-Z]/g, " $&").toLowerCase()
}

/** The progress message before a wait, which would otherwise look like a hang. */
export const retrying = (error: TransferError): string => `retrying: ${brief(error)}`
