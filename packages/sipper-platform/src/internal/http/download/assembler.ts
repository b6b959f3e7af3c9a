// The assembler puts a file together from ranges that arrive in order. It writes their bytes to a target, checks them
// against `maxBytes` and `checksum`, and knows where the download can resume.
import * as Effect from "effect/Effect"
import * as Headers from "effect/http/Headers"
import * as Stream from "effect/Stream"
import type { Algorithm } from "../../shared/hash/hasher.ts"
import type { Checksum } from "../checksum.ts"
import { type Chunks, sizeOf } from "../chunks.ts"
import type { Coding } from "../client/coding/body.ts"
import type { TransferError } from "../error.ts"
import { byteRangeHeader } from "../headers.ts"
import type { Transfer } from "../transfer.ts"
import { makeVerifier, type Verifier } from "../verifier.ts"
import type { Cached, OpenRange } from "./range.ts"
import type { ResumePoint } from "./resume.ts"
import type { FileVersion } from "./version.ts"

/** Where a download's bytes go: to a file, to memory or to a stream's reader. */
export interface Target {
  /** The bytes that an earlier run left in it. */
  readonly existing?: (ResumePoint & { readonly bytes: Stream.Stream<Uint8Array, TransferError> }) | undefined
  /** The version that is at the destination, which need not be fetched again. */
  readonly cached?: Cached | undefined
  /** Asks for the file's hash even when there is no checksum. */
  readonly hashWith?: Algorithm | undefined
  /** Whether written bytes can be taken back. */
  readonly erasable: boolean
  /** Makes the next write the start of the file. */
  readonly startOver: (version: FileVersion | undefined) => Effect.Effect<void, TransferError>
  /** Says that the next write goes on with the bytes of `version`. */
  readonly continueWith?: (version: FileVersion | undefined) => Effect.Effect<void, TransferError>
  readonly write: (chunks: Chunks) => Effect.Effect<void, TransferError>
}

/** A whole file, described as if it had come in one response. */
export interface Downloaded {
  readonly _tag: "Downloaded"
  readonly size: number
  readonly status: number
  readonly headers: Headers.Headers
  /** The URL that answered last. */
  readonly url: string
  readonly hash: Checksum | undefined
}

/** What is known of the bytes in the target. It is replaced as a whole when the file starts over. */
interface Contents {
  size: number
  version: FileVersion | undefined
  /** Whether they came in more than one response. */
  resumed: boolean
  status: number
  headers: Headers.Headers
  url: string
  coding: Coding
  readonly verifier: Verifier
}

const noContents = (transfer: Transfer, target: Target): Contents => ({
  size: 0,
  version: undefined,
  resumed: false,
  status: 200,
  headers: Headers.empty,
  url: "",
  coding: "none",
  verifier: makeVerifier(transfer, target.hashWith)
})

export class Assembler {
  private readonly transfer: Transfer
  private readonly target: Target
  private contents: Contents

  private constructor(transfer: Transfer, target: Target, contents: Contents) {
    this.transfer = transfer
    this.target = target
    this.contents = contents
  }

  /** Begins with the bytes that the target already has, which it reads if the file is to be hashed. */
  static open(transfer: Transfer, target: Target): Effect.Effect<Assembler, TransferError> {
    return Effect.gen(function* () {
      const { existing } = target
      const contents = { ...noContents(transfer, target), size: existing?.offset ?? 0, version: existing?.version }
      if (existing !== undefined && (transfer.checksum ?? target.hashWith) !== undefined) {
        yield* Stream.runForEach(existing.bytes, (chunk) => Effect.sync(() => contents.verifier.add(chunk)))
      }
      return new Assembler(transfer, target, contents)
    })
  }

  get size(): number {
    return this.contents.size
  }

  /** Absent if the next request must be for the whole file. */
  get resumePoint(): ResumePoint | undefined {
    const { size, version } = this.contents
    return version !== undefined && size > 0 ? { version, offset: size } : undefined
  }

  /** Whether the bytes came in more than one response. */
  get resumed(): boolean {
    return this.contents.resumed
  }

  get coding(): Coding {
    return this.contents.coding
  }

  /** Prepares for the bytes of `range`, and empties the target first if they start the file over. */
  accept(range: OpenRange): Effect.Effect<void, TransferError> {
    return Effect.gen({ self: this }, function* () {
      yield* this.contents.verifier.checkSize(range.total ?? 0)
      if (range._tag === "StartsOver") {
        yield* this.target.startOver(range.version)
        this.forget()
      } else if (this.target.continueWith) {
        yield* this.target.continueWith(range.version)
      }
      const { contents } = this
      contents.version = range.version
      contents.resumed = range._tag === "Continues"
      contents.status = range.status === 206 ? 200 : range.status
      contents.url = range.url
      contents.coding = range.coding
      contents.headers = Headers.merge(contents.headers, range.headers)
    })
  }

  append(chunks: Chunks): Effect.Effect<void, TransferError> {
    return Effect.gen({ self: this }, function* () {
      const { contents } = this
      const size = contents.size + sizeOf(chunks)
      yield* contents.verifier.checkSize(size)
      for (const chunk of chunks) contents.verifier.add(chunk)
      yield* this.target.write(chunks)
      contents.size = size
    })
  }

  /** Gives up the bytes so far. The target keeps them until the next range is accepted. */
  forget(): void {
    this.contents = noContents(this.transfer, this.target)
  }

  /** Verifies the checksum, once the file is whole. */
  finish(): Effect.Effect<Downloaded, TransferError> {
    const { headers, size, status, url, verifier } = this.contents
    const asWhole =
      byteRangeHeader(headers) === undefined
        ? headers
        : Headers.set(Headers.remove(headers, "content-range"), "content-length", String(size))
    return Effect.map(verifier.verify, (hash) => ({ _tag: "Downloaded", size, status, headers: asWhole, url, hash }))
  }
}
