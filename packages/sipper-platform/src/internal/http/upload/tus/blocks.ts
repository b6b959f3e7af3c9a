// Reads a file for one request after another. It stays one block ahead, so that a request has its first bytes at once, and it
// uses a block's memory again, since collecting it would take longer than reading it.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { File } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"

const blockSize = 1024 * 1024

/** The most blocks that wait to be used again: enough for small chunks. Each upload keeps them while it waits. */
const mostKept = 3

export interface BlockReader {
  readonly bytes: (start: number, end: number) => Stream.Stream<Uint8Array, PlatformError>
  /** Says that nothing refers any longer to the bytes before this offset. */
  readonly release: (offset: number) => void
}

interface Block {
  readonly start: number
  readonly memory: Uint8Array
  readonly read: Fiber.Fiber<Uint8Array, PlatformError>
}

/** Gives the part of `memory` that it has filled, which is all of it unless the file ends. */
const readInto = /* @__PURE__ */ Effect.fnUntraced(function* (file: File, start: number, memory: Uint8Array) {
  let filled = 0
  while (filled < memory.length) {
    const count = yield* file.read(memory.subarray(filled), { position: BigInt(start + filled) })
    if (count === 0) break
    filled += count
  }
  return memory.subarray(0, filled)
})

/** `scope` is the file's. */
export const makeBlockReader = (file: File, size: number, scope: Scope): BlockReader => {
  /** The latest blocks, from the oldest to the newest. */
  let blocks: Array<Block> = []
  const spare: Array<Uint8Array> = []

  const blockAt = Effect.fnUntraced(function* (start: number): Effect.fn.Return<Block> {
    const known = blocks.find((block) => block.start === start)
    if (known !== undefined) return known
    const length = Math.min(blockSize, size - start)
    const memory = spare.pop()?.subarray(0, length) ?? new Uint8Array(length)
    // An interrupted read would still run, after the file is closed.
    const read = yield* Effect.forkIn(readInto(file, start, memory), scope, { uninterruptible: true })
    const block = { start, memory, read }
    blocks = [...blocks, block].slice(-mostKept)
    return block
  })
  const next = Effect.fnUntraced(function* (position: number, end: number) {
    const { read, start } = yield* blockAt(position - (position % blockSize))
    if (start + blockSize < size) yield* blockAt(start + blockSize)
    const bytes = (yield* Fiber.join(read)).subarray(position - start, end - start)
    return bytes.length === 0 ? undefined : ([bytes, position + bytes.length] as const)
  })

  return {
    bytes: (start, end) =>
      Stream.unfold(start, (position) => (position < end ? next(position, end) : Effect.undefined)),
    release: (offset) => {
      const done = blocks.filter(({ read, start }) => start + blockSize <= offset && read.pollUnsafe() !== undefined)
      blocks = blocks.filter((block) => !done.includes(block))
      for (const { memory } of done) spare.push(memory)
    }
  }
}
