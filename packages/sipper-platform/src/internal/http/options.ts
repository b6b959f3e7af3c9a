import * as ByteSize from "effect/ByteSize"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schedule from "effect/Schedule"
import { type Algorithm, algorithms, isAlgorithm } from "../shared/hash/hasher.ts"
import type { MakeError, TransferError } from "./error.ts"

/**
 * The options of a download or an upload.
 *
 * @example
 * ```ts
 * import { Schedule } from "effect"
 * import { Http } from "sipper-platform"
 *
 * const patient: Http.Options = { idleTimeout: "2 minutes", retry: Schedule.spaced("10 seconds"), maxBytes: "1 GiB" }
 * export const archive = Http.download("https://example.com/archive.zip", patient)
 * ```
 */
export interface Options {
  /** How long nothing may move before an attempt is given up: 30 seconds, or 2 minutes for an upload. */
  readonly idleTimeout?: Duration.Input | undefined
  /**
   * The waits between attempts, and their number: by default 5 retries, from half a second, doubling, with jitter. The
   * schedule starts afresh whenever a download gets further than before. Giving one also allows a POST to be repeated.
   */
  readonly retry?: Schedule.Schedule<unknown, TransferError> | undefined
  /** `"sha256:<hex>"` of the bytes that the caller gets; also `md5`, `sha1`, `sha384` and `sha512`. */
  readonly checksum?: string | undefined
  /** The most bytes that the caller accepts, after decoding: 2 GiB for a body in memory, otherwise no limit. */
  readonly maxBytes?: ByteSize.Input | undefined
}

export interface Limits {
  readonly idleMillis: number
  readonly maxBytes: number
}

export interface Checksum {
  readonly algorithm: Algorithm
  readonly hex: string
}

export const streamLimits: Limits = { idleMillis: 30_000, maxBytes: Infinity }
export const memoryLimits: Limits = { idleMillis: 30_000, maxBytes: 2 ** 31 }
/** The idle time is longer, because the system may hold megabytes after our last write, and we cannot see them move. */
export const uploadLimits: Limits = { idleMillis: 120_000, maxBytes: 2 ** 31 }

const hexLength: Record<Algorithm, number> = { md5: 32, sha1: 40, sha256: 64, sha384: 96, sha512: 128 }

const parseChecksum = (text: string): Checksum | undefined => {
  const [, algorithm = "", hex = ""] = /^(\w+):([\da-f]+)$/.exec(text.toLowerCase()) ?? []
  return isAlgorithm(algorithm) && hex.length === hexLength[algorithm] ? { algorithm, hex } : undefined
}

const toBytes = (size: ByteSize.Input): number =>
  size === Infinity ? size : Number(Option.getOrUndefined(ByteSize.fromInput(size)))

export const checkOptions = (
  options: Options,
  defaults: Limits,
  makeError: MakeError
): Effect.Effect<Limits & { readonly checksum: Checksum | undefined }, TransferError> => {
  const invalid = (description: string) => Effect.fail(makeError({ _tag: "InvalidRequest", description }))

  const idle = Duration.fromInput(options.idleTimeout ?? defaults.idleMillis)
  const idleMillis = Option.match(idle, { onNone: () => 0, onSome: Duration.toMillis })
  if (!(idleMillis > 0)) return invalid("idleTimeout must be a positive duration")

  if (options.retry !== undefined && !Schedule.isSchedule(options.retry)) return invalid("retry must be a Schedule")

  const maxBytes = options.maxBytes === undefined ? defaults.maxBytes : toBytes(options.maxBytes)
  if (Number.isNaN(maxBytes)) return invalid("maxBytes must be a whole number of bytes, 0 or more")

  const checksum = options.checksum === undefined ? undefined : parseChecksum(options.checksum)
  if (options.checksum !== undefined && checksum === undefined) {
    return invalid(`checksum must be "<algorithm>:<whole digest in hex>", with one of ${algorithms.join(", ")}`)
  }
  return Effect.succeed({ idleMillis, maxBytes, checksum })
}
