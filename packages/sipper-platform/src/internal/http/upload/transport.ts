import type * as Effect from "effect/Effect"
import type { BodyProvider } from "../client/send.ts"
import type { TransferError } from "../error.ts"
import type { Transfer } from "../transfer.ts"
import type { BodyStream } from "./body.ts"
import type { Report } from "./report.ts"

/** The body of one attempt, on its way. */
export interface Sending {
  readonly open: BodyProvider["open"]
  /** The body's size once the client has taken all of it, and until then `undefined`. */
  readonly wholeSize: () => number | undefined
  /** How many bytes the client has taken. The server can have no more. */
  readonly taken: () => number
  /** The error to give for a request that got no answer, since the client does not know what is wrong with a body. */
  readonly explain: (error: TransferError) => Effect.Effect<never, TransferError>
}

export interface Attempt<E, R> {
  readonly transfer: Transfer
  readonly content: BodyStream<E, R>
  /** The `Content-Type`, or `""` for none. */
  readonly type: string
  readonly onSent: Report["sent"]
}

/** Runs an effect whose failure ends the attempt, from whichever fiber. */
export type OrEnd<E> = <A, R>(effect: Effect.Effect<A, E | TransferError, R>) => Effect.Effect<A, never, R>

/** A way to hand a body to the client. */
export type Transport = <E, R>(attempt: Attempt<E, R>, orEnd: OrEnd<E>) => Effect.Effect<Sending, never, R>
