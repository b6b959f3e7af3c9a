import * as ByteSize from "effect/ByteSize"
import * as Option from "effect/Option"

export type Chunks = ReadonlyArray<Uint8Array>

/** A size that the caller gave, or `NaN` if it is not a whole number of bytes. */
export const toByteCount = (size: ByteSize.Input): number =>
  size === Infinity ? size : Number(Option.getOrUndefined(ByteSize.fromInput(size)))

export const sizeOf = (chunks: Chunks): number => chunks.reduce((size, chunk) => size + chunk.length, 0)

/** The first `count` bytes and the rest, without a copy. */
export const splitAt = (chunks: Chunks, count: number): readonly [Chunks, Chunks] => {
  if (count <= 0) return [[], chunks]
  const before: Array<Uint8Array> = []
  const after: Array<Uint8Array> = []
  let left = count
  for (const chunk of chunks) {
    if (left > 0) before.push(chunk.subarray(0, left))
    if (left < chunk.length) after.push(chunk.subarray(Math.max(left, 0)))
    left -= chunk.length
  }
  return [before, after]
}

/** The bytes from `start` on and before `end`, without a copy. */
export const slice = (chunks: Chunks, start: number, end: number): Chunks =>
  splitAt(end < sizeOf(chunks) ? splitAt(chunks, end)[0] : chunks, start)[1]

/** Copies the chunks to the start of `buffer`, and gives the view that they fill. */
export const join = (chunks: Chunks, buffer = new Uint8Array(sizeOf(chunks))): Uint8Array<ArrayBuffer> => {
  let size = 0
  for (const chunk of chunks) {
    buffer.set(chunk, size)
    size += chunk.length
  }
  return buffer.subarray(0, size)
}

/** Joins chunks so that one system call can write them. A result is valid until the next, since the buffer is reused. */
export const makeJoiner = (): ((chunks: Chunks) => Uint8Array) => {
  let buffer = new Uint8Array()
  return (chunks) => {
    const [size, only] = [sizeOf(chunks), chunks.length === 1 ? chunks[0] : undefined]
    if (only === undefined && size > buffer.length) buffer = new Uint8Array(2 * size)
    return only ?? join(chunks, buffer)
  }
}
