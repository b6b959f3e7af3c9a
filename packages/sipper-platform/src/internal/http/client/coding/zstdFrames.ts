// Node's zstd decoder takes a cut stream for a whole one, and drops whatever follows a frame's end in the same write.
// So we follow the frames ourselves, by the sizes in their headers (RFC 8878, 3.1), without decoding them.

export interface Frames {
  /** Cuts the next bytes of the stream after each frame that ends in them. */
  readonly split: (bytes: Uint8Array) => ReadonlyArray<Uint8Array>
  /** Whether the stream so far ends with a whole frame. */
  readonly isWhole: () => boolean
}

const isSkippable = (magic: number): boolean => magic >>> 4 === 0x184d2a5

/** Whether a stream that starts with these four bytes can be zstd. */
export const startsFrame = ([a = 0, b = 0, c = 0, d = 0]: Uint8Array): boolean => {
  const magic = (a | (b << 8) | (c << 16) | (d << 24)) >>> 0
  return magic === 0xfd2fb528 || isSkippable(magic)
}

/** The next thing in the stream: a little-endian number of `size` bytes, which is sent back, or bytes to pass over. */
interface Field {
  readonly size: number
  readonly isNumber: boolean
}

const number = (size: number): Field => ({ size, isNumber: true })
const pass = (size: number): Field => ({ size, isNumber: false })

function* frame(): Generator<Field, void, number> {
  if (isSkippable(yield number(4))) {
    yield pass(yield number(4))
    return
  }
  const descriptor = yield number(1)
  const singleSegment = (descriptor >> 5) & 1
  const window = 1 - singleSegment
  const dictionaryId = (1 << (descriptor & 3)) >> 1
  const contentSize = descriptor >> 6 === 0 ? singleSegment : 1 << (descriptor >> 6)
  yield pass(window + dictionaryId + contentSize)
  for (let isLast = false; !isLast;) {
    const header = yield number(3)
    isLast = (header & 1) === 1
    const repeatsOneByte = ((header >> 1) & 3) === 1
    yield pass(repeatsOneByte ? 1 : header >> 3)
  }
  const hasChecksum = (descriptor & 4) !== 0
  if (hasChecksum) yield pass(4)
}

export const followFrames = (): Frames => {
  let fields = frame()
  let field = fields.next()
  let taken = 0
  let value = 0
  let whole = false

  const split = (bytes: Uint8Array): ReadonlyArray<Uint8Array> => {
    const pieces: Array<Uint8Array> = []
    let start = 0
    let at = 0
    while (true) {
      if (field.done) {
        pieces.push(bytes.subarray(start, at))
        start = at
        fields = frame()
        field = fields.next()
      } else if (taken === field.value.size) {
        field = fields.next(value)
        taken = value = 0
      } else if (at === bytes.length) {
        whole = start === at
        return whole ? pieces : [...pieces, bytes.subarray(start)]
      } else if (field.value.isNumber) {
        value += (bytes[at++] ?? 0) * 256 ** taken++
      } else {
        const passed = Math.min(field.value.size - taken, bytes.length - at)
        taken += passed
        at += passed
      }
    }
  }
  return { split, isWhole: () => whole }
}
