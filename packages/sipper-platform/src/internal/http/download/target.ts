import type * as Effect from "effect/Effect"
import type { Algorithm } from "../../shared/hash/hasher.ts"
import type { Chunks } from "../chunks.ts"
import type { TransferError } from "../error.ts"
import type { Transfer } from "../transfer.ts"
import type { Cached } from "./range.ts"
import type { Range, Ranges } from "./ranges.ts"
import type { FileVersion } from "./version.ts"

/** Where the bytes that are about to be written come from. */
export interface Origin {
  readonly transfer: Transfer
  readonly version: FileVersion | undefined
  /** The size of the whole file. */
  readonly total: number | undefined
}

/** The bytes that an earlier run left. */
export interface Existing {
  readonly ranges: Ranges
  /** The version under which this request can continue them, if it can. */
  readonly recordedVersion: (transfer: Transfer) => FileVersion | undefined
}

/** Where a download's bytes go: to a file, to memory or to a stream's reader. */
export interface Target<E = TransferError> {
  readonly existing?: Existing | undefined
  /** The version that is at the destination, which need not be fetched again. */
  readonly cached?: Cached | undefined
  /** Asks for the file's hash even when there is no checksum. */
  readonly hashWith?: Algorithm | undefined
  /** Whether written bytes can be taken back. */
  readonly erasable: boolean
  /** Empties the target, for the bytes of a new file. */
  readonly startOver: (origin: Origin) => Effect.Effect<void, E>
  /** Says that bytes of `origin` will be added to those that it has. */
  readonly continueWith?: (origin: Origin) => Effect.Effect<void, E>
  /** Only a target that has `read` is given bytes out of order. Writes never overlap in time. */
  readonly write: (chunks: Chunks, offset: number) => Effect.Effect<void, E>
  /** Reads the first bytes of a range that was written. They are valid until the next read. */
  readonly read?: (range: Range) => Effect.Effect<Uint8Array, E>
  /** Says that the bytes which this run has written are wrong or unwanted. */
  readonly discard?: () => Effect.Effect<void, E>
}
