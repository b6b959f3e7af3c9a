// The cyclic redundancy checks that object stores state for their files. Node has only the first, and browsers none.
import type { Hasher } from "./hasher.ts"

/** Each one's polynomial, with its bits reversed, as its high and its low 32 bits. */
const polynomials = {
  crc64nvme: [0x9a6c9329, 0xac4bc9b5],
  crc32c: [0, 0x82f63b78],
  crc32: [0, 0xedb88320]
} as const

export type Crc = keyof typeof polynomials

export const isCrc = (name: string): name is Crc => Object.hasOwn(polynomials, name)

/** Entry `256 * n + byte` is the remainder of that byte followed by `n` zeros, so that a step can take eight bytes. */
type Table = readonly [high: Int32Array, low: Int32Array]

const tables: Partial<Record<Crc, Table>> = {}

const makeTable = ([polynomialHigh, polynomialLow]: readonly [number, number]): Table => {
  const [highs, lows] = [new Int32Array(2048), new Int32Array(2048)]
  for (let byte = 0; byte < 256; byte++) {
    for (let high = 0, low = byte, bits = 1; bits <= 64; bits++) {
      const mask = -(low & 1)
      low = ((low >>> 1) | (high << 31)) ^ (polynomialLow & mask)
      high = (high >>> 1) ^ (polynomialHigh & mask)
      if (bits % 8 === 0) [highs[32 * bits - 256 + byte], lows[32 * bits - 256 + byte]] = [high, low]
    }
  }
  return [highs, lows]
}

/** What eight bytes, given as two words, leave in one half of the remainder. */
const fold = (half: Int32Array, first: number, second: number): number =>
  half[1792 + (first & 255)]! ^
  half[1536 + ((first >>> 8) & 255)]! ^
  half[1280 + ((first >>> 16) & 255)]! ^
  half[1024 + (first >>> 24)]! ^
  half[768 + (second & 255)]! ^
  half[512 + ((second >>> 8) & 255)]! ^
  half[256 + ((second >>> 16) & 255)]! ^
  half[second >>> 24]!

export const createCrc = (name: Crc): Hasher => {
  const [highs, lows] = (tables[name] ??= makeTable(polynomials[name]))
  const isWide = polynomials[name][0] !== 0
  let remainder: readonly [high: number, low: number] = [isWide ? -1 : 0, -1]
  return {
    update: (bytes) => {
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
      let [high, low] = remainder
      let at = 0
      for (; at + 8 <= bytes.length; at += 8) {
        const first = low ^ view.getInt32(at, true)
        const second = high ^ view.getInt32(at + 4, true)
        low = fold(lows, first, second)
        if (isWide) high = fold(highs, first, second)
      }
      for (; at < bytes.length; at++) {
        const byte = (low ^ bytes[at]!) & 255
        low = ((low >>> 8) | (high << 24)) ^ lows[byte]!
        high = (high >>> 8) ^ highs[byte]!
      }
      remainder = [high, low]
    },
    digest: () =>
      remainder
        .slice(isWide ? 0 : 1)
        .map((word) => (~word >>> 0).toString(16).padStart(8, "0"))
        .join("")
  }
}
