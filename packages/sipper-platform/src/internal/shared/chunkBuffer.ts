// Holds the chunks of a body that have arrived and have not been read. Both sides are plain calls, so a client's socket can
// fill it with no fiber in between.
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Pull from "effect/Pull"

const mostBytes = 4 * 1024 * 1024

/** What a chunk costs beside its bytes, so that a flood of tiny ones is bounded too. */
const chunkCost = 1024

const done = /* @__PURE__ */ Cause.done()

export class ChunkBuffer<E> {
  private chunks: Array<Uint8Array> = []
  private held = 0
  private ending: Pull.Pull<never, E> | undefined
  // V8 keeps a function literal that is assigned to a field, and all that it refers to, until a full collection. So these
  // are set by methods.
  private arrived: (() => void) | undefined
  private emptied: (() => void) | undefined

  get isFull(): boolean {
    return this.held >= mostBytes
  }

  add(chunks: ReadonlyArray<Uint8Array>): void {
    for (const chunk of chunks) {
      this.chunks.push(chunk)
      this.held += chunk.length + chunkCost
    }
    this.wake()
  }

  /** Says that no more will come, and why if the body is not whole. Only the first call counts. */
  end(cause?: Cause.Cause<E>): void {
    this.ending ??= cause === undefined ? done : Effect.failCause(cause)
    this.wake()
  }

  /** All the chunks that are here, and after the last of them the end. It is `undefined` if the reader must wait. */
  take(): Pull.Pull<ReadonlyArray<Uint8Array>, E> | undefined {
    const { chunks, isFull } = this
    if (chunks.length === 0) return this.ending
    this.chunks = []
    this.held = 0
    if (isFull) this.emptied?.()
    return Effect.succeed(chunks)
  }

  /** Calls back once there is something to take, which may be at once. */
  onceReadable(callback: () => void): void {
    this.arrived = callback
    if (this.chunks.length > 0 || this.ending !== undefined) this.wake()
  }

  /** Calls back whenever a buffer that was full has been emptied. */
  onRoom(callback: () => void): void {
    this.emptied = callback
  }

  private wake(): void {
    const { arrived } = this
    this.arrived = undefined
    arrived?.()
  }
}

/** A response that can fill a buffer with no stream in between. */
export interface Filler {
  /** Starts to fill it, and goes on until the request's scope is closed. */
  readonly fill: <E>(buffer: ChunkBuffer<E>, toError: (cause: unknown) => E) => void
}

/** A filler has itself under this key. */
export const FillerId: unique symbol = /* @__PURE__ */ Symbol.for("sipper-platform/Filler")

/** The response as a filler, unless it is none, or middleware has wrapped it or given it another stream. */
export const asFiller = (response: object): Filler | undefined =>
  FillerId in response && response[FillerId] === response && !Object.hasOwn(response, "stream")
    ? (response[FillerId] as Filler)
    : undefined
