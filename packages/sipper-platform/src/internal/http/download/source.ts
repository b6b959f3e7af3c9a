import type { Link } from "../client/redirect.ts"
import type { TransferError } from "../error.ts"
import type { Retrier } from "../retry.ts"
import type { Transfer } from "../transfer.ts"
import type { RangeForm } from "./rangeForms.ts"

/** A place to get the file from, which is the caller's request or a mirror, and what the download has learnt of it. */
export interface Source {
  transfer: Transfer
  /** Where its last redirect led, while that can serve for further ranges. */
  link?: Link | undefined
  /** The form in which to ask for a range, once the usual one has failed. */
  form?: RangeForm
  /**
   * How many more times its file may be split and then lost to a new version. A balancer whose servers each have a tag of
   * their own looks like a file that always changes, and only one connection gets that whole.
   */
  splitsLeft: number
  retrier?: Retrier | undefined
  /** The largest size that it has brought the file to. It starts at 0, since an earlier run's bytes may be of another file. */
  furthest: number
  /** How many attempts have failed since it last got further. */
  failures: number
  /** When its last attempt began, and when the next may, on the monotonic clock. */
  askedAt: number
  readyAt: number
  /** Whether it has sent a wrong file in pieces. It gets one more chance, last and alone. */
  isSuspect?: boolean
  /** The wrong checksum after which we fetched its file again with the opposite `decode`. */
  firstMismatch?: TransferError
  /** Why it has been given up. */
  failure?: TransferError
}

export const makeSource = (transfer: Transfer): Source => ({
  transfer,
  splitsLeft: 2,
  furthest: 0,
  failures: 0,
  askedAt: 0,
  readyAt: -Infinity
})

export const giveUp = (download: { sources: ReadonlyArray<Source> }, source: Source, error: TransferError): void => {
  // If the opposite `decode` fails too, the first error is the one about what the caller asked for.
  const isOtherSideWrong = error.reason._tag === "Checksum" || error.reason._tag === "InvalidResponse"
  source.failure = (isOtherSideWrong && source.firstMismatch) || error
  download.sources = download.sources.filter((other) => other !== source)
}

export const moveToBack = (download: { sources: ReadonlyArray<Source> }, source: Source): void => {
  download.sources = [...download.sources.filter((other) => other !== source), source]
}
