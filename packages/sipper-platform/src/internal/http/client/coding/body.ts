// Decides what to do about a response's content codings, from its headers and its first bytes, and does it.
import * as Effect from "effect/Effect"
import type { Headers } from "effect/http/Headers"
import * as Pull from "effect/Pull"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { join, sizeOf } from "../../chunks.ts"
import type { TransferError } from "../../error.ts"
import { contentLength, contentRange, isChunked } from "../../headers.ts"
import type { Transfer } from "../../transfer.ts"
import { isArchive } from "./archive.ts"
import { type Bytes, canDecode, decode, holdsAnother, lacksSignature } from "./decode.ts"
import { fetchDecodes, quoteNames } from "./names.ts"

/**
 * What became of the codings. `"kept"`: the bytes are as they were sent. `"undone"`: we decode them. `"hidden"`: the
 * client has decoded them, or they are a slice that cannot be decoded.
 */
export type Coding = "none" | "kept" | "undone" | "hidden"

export interface CodedResponse {
  readonly url: string
  readonly headers: Headers
  readonly codings: ReadonlyArray<string>
  /** Where the bytes come from, which says whether they may have been decoded already. */
  readonly via: "socket" | "fetch" | "browser"
  readonly bytes: Bytes
}

export interface CodedBody {
  readonly coding: Coding
  readonly bytes: Bytes
  /** Whether the headers name a coding that the bytes do not have. */
  readonly isMislabelled?: boolean
}

/** As many as `fetch` and curl undo. */
const maxCodings = 5

/** Enough to decode the first bytes of a gzip stream, behind a file's name and a block's tables. */
const archivePeek = 1024

/** Gives the first `count` bytes, or all if there are fewer, and a stream that still has them. */
const peek = /* @__PURE__ */ Effect.fnUntraced(function* (bytes: Bytes, count: number) {
  const pull = yield* Stream.toPull(bytes)
  const seen: Array<Uint8Array> = []
  let ended = false
  while (!ended && sizeOf(seen) < count) {
    const chunks = yield* Pull.catchDone(pull, () => Effect.undefined)
    if (chunks === undefined) ended = true
    else seen.push(...chunks)
  }
  const rest: Bytes = ended ? Stream.empty : Stream.fromPull(Effect.succeed(pull))
  return { start: join(seen).subarray(0, count), bytes: Stream.concat(Stream.fromIterable(seen), rest) }
})

/** What a zstd frame counts as, in bytes. */
const frameCost = 1024

/**
 * Codings can be stacked so that a few bytes decode for hours, to nothing. Real data is never much larger coded than
 * plain, so no decoder may take in much more than the last one has given out.
 */
const makeWorkLimit = ({ makeError, maxBytes }: Transfer) => {
  let given = 0
  const tooMuch = (taken: number): TransferError =>
    makeError(
      taken > maxBytes
        ? { _tag: "TooLarge", maxBytes }
        : { _tag: "InvalidResponse", description: `the coded body decodes to almost nothing: ${given} bytes so far` }
    )
  return {
    output: (bytes: Bytes): Bytes => Stream.map(bytes, (chunk) => ((given += chunk.length), chunk)),
    decode: (bytes: Bytes, coding: string): Bytes => {
      let taken = 0
      const limited = Stream.transformPull(bytes, (pull) => {
        const counted = Effect.map(pull, (chunks) => ((taken += sizeOf(chunks)), chunks))
        return Effect.succeed(
          Effect.suspend(() => (taken > 2 ** 22 + 32 * given ? Effect.fail(tooMuch(taken)) : counted))
        )
      })
      return decode(limited, coding, makeError, () => (taken += frameCost))
    }
  }
}

/** The coded bytes, which are decoded on the side to show that they are whole. */
const checkedWhole = (transfer: Transfer, bytes: Bytes, coding: string): Bytes => {
  const limit = makeWorkLimit(transfer)
  const taken: Array<Uint8Array> = []
  const noted = Stream.map(bytes, (chunk) => (taken.push(chunk), chunk))
  return limit.output(limit.decode(noted, coding)).pipe(
    Stream.concat(Stream.succeed(undefined)),
    Stream.flatMap(() => Stream.fromIterable(taken.splice(0)))
  )
}

/** The response's bytes as the caller gets them. It must have at least one coding. */
export const openCodedBody = /* @__PURE__ */ Effect.fnUntraced(function* (
  transfer: Transfer,
  { codings, headers, url, via, ...response }: CodedResponse
): Effect.fn.Return<CodedBody, TransferError, Scope.Scope> {
  const invalid = (description: string) => transfer.makeError({ _tag: "InvalidResponse", description })
  const [innermost = ""] = codings
  const archive = transfer.decode === undefined && isArchive(transfer, innermost, url, headers)
  const isSlice = (contentRange(headers["content-range"] ?? "")?.start ?? 0) > 0
  let { bytes } = response

  // Nothing can be decoded from its middle, so a slice is either kept or not read at all.
  if (isSlice) {
    const keeps = via === "socket" && (transfer.decode === false || (archive && codings.length === 1))
    return { coding: keeps ? "kept" : "hidden", bytes }
  }

  if (via !== "socket") {
    const peeked = yield* peek(bytes, 4)
    bytes = peeked.bytes
    // Only some versions of `fetch` know zstd. Where we are not sure, the bytes must tell.
    const decodedZstd = codings.includes("zstd") && lacksSignature(codings.at(-1) ?? "", peeked.start)
    if (via === "browser" || fetchDecodes(headers) || decodedZstd) {
      const unpacked = archive && lacksSignature(innermost, peeked.start)
      const savesWrongFile = unpacked && transfer.destination !== undefined && transfer.checksum === undefined
      if (transfer.decode !== false && !savesWrongFile) return { coding: "hidden", bytes }
      return yield* invalid(
        `fetch has undone the coding ${quoteNames(codings)} and cannot give the file as it was sent: ` +
          "use NodeHttp.layer, or decode: true"
      )
    }
  }

  if (transfer.decode === false) return { coding: "kept", bytes }
  const cannotUndo = () => invalid(`cannot undo the content coding ${quoteNames(codings)}; decode: false keeps it`)
  if (codings.length > maxCodings) return yield* cannotUndo()

  const limit = makeWorkLimit(transfer)
  let coding: Coding = "kept"
  let isMislabelled = false
  for (const [index, name] of [...codings.entries()].toReversed()) {
    const mayBeTheFile = archive && index === 0
    const peeked = yield* peek(bytes, mayBeTheFile ? archivePeek : 2)
    bytes = peeked.bytes
    // The header may name a coding that a proxy has already undone, or name it twice.
    if (name === "gzip" && lacksSignature(name, peeked.start)) {
      isMislabelled = true
      continue
    }
    // An archive can be compressed once more on its way.
    if (mayBeTheFile && !holdsAnother(name, peeked.start)) {
      // Without a length or chunks, only the compression shows a cut.
      const hidesCut = contentLength(headers) === undefined && !isChunked(headers)
      if (hidesCut && canDecode(name)) bytes = checkedWhole(transfer, bytes, name)
      break
    }
    if (!canDecode(name)) return yield* cannotUndo()
    bytes = limit.decode(bytes, name)
    coding = "undone"
  }
  return { coding, isMislabelled, bytes: limit.output(bytes) }
})
