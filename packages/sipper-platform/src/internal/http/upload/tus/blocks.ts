// Reads a file for one request after another. It stays one block ahead, so that a request has its first bytes at once. It has
// a few large buffers, which it uses again. While none is free it reads small blocks, since a new large buffer for each would
// cost more in garbage collection than it saves in calls.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type { File } from "effect/FileSystem"
import type { PlatformError } from "effect/PlatformError"
import type { Scope } from "effect/Scope"
import * as Stream from "effect/Stream"

const [largeSize, smallSize] = [1024 * 1024, 128 * 1024]

/** Enough for small chunks. Each upload keeps them while it waits. */
const mostLarge = 3

export interface BlockReader {
  readonly bytes: (start: number, end: number) => Stream.Stream<Uint8Array, PlatformError>
  /** Says that nothing refers any longer to the bytes before this offset. */
  readonly release: (offset: number) => void
}

interface Block {
  readonly start: number
  readonly end: number
  /** Its buffer, if that is one of the large ones. */
  readonly large: Uint8Array | undefined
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
  /** From the oldest to the newest: the latest two, and the large ones that have not been released. */
  let blocks: Array<Block> = []
  const spare: Array<Uint8Array> = []
  let made = 0

  const takeLarge = (): Uint8Array | undefined =>
    spare.pop() ?? (made++ < mostLarge ? new Uint8Array(Math.min(largeSize, size)) : undefined)
  const blockAt = Effect.fnUntraced(function* (position: number): Effect.fn.Return<Block> {
    const known = blocks.find(({ end, start }) => start <= position && position < end)
    if (known !== undefined) return known
    const large = takeLarge()
    const memory = (large ?? new Uint8Array(smallSize)).subarray(0, size - position)
    // An interrupted read would still run, after the file is closed.
    const read = yield* Effect.forkIn(readInto(file, position, memory), scope, { uninterruptible: true })
    const block = { start: position, end: position + memory.length, large, read }
    blocks = [...blocks.filter((other) => other.large || other === blocks.at(-1)), block]
    return block
  })
  const next = Effect.fnUntraced(function* (position: number, end: number) {
    const block = yield* blockAt(position)
    if (block.end < size) yield* blockAt(block.end)
    const bytes = (yield* Fiber.join(block.read)).subarray(position - block.start, end - block.start)
    return bytes.length === 0 ? undefined : ([bytes, position + bytes.length] as const)
  })

  return {
    bytes: (start, end) =>
      Stream.unfold(start, (position) => (position < end ? next(position, end) : Effect.undefined)),
    release: (offset) => {
      const done = blocks.filter(({ end, read }) => end <= offset && read.pollUnsafe() !== undefined)
      blocks = blocks.filter((block) => !done.includes(block))
      for (const { large } of done) if (large) spare.push(large)
    }
  }
}
