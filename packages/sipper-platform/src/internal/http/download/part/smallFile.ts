// A download that may be small keeps its bytes in memory, and saves them through its draft: one write, a flush and a rename.
// The lock, the part and the record cost several times that, so they are opened only when the file proves large or slow,
// or is cut short.
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { type Chunks, join, sizeOf } from "../../chunks.ts"
import type { Origin } from "../target.ts"
import type { PartFile } from "./file.ts"
import { type Draft, draftMillis } from "./lock/draft.ts"

/** The most that is kept in memory, and so the most that a killed process loses. */
const largestSmallFile = 64 * 1024

export interface SmallFileOptions {
  readonly draft: Draft
  readonly path: string
  /** Takes the lock, and gives the part. If the lock is not free, it runs `onWait` before each wait. */
  readonly openPart: (onWait: Effect.Effect<void>) => Effect.Effect<PartFile, PlatformError, Scope.Scope>
  readonly announceWait: Effect.Effect<void>
}

export const startSmall = /* @__PURE__ */ Effect.fnUntraced(function* ({
  announceWait,
  draft,
  openPart,
  path
}: SmallFileOptions): Effect.fn.Return<PartFile, never, Scope.Scope> {
  // The part's scope is made first, so that it is still open when the finalizer below saves what is in memory.
  const scope = Scope.forkUnsafe(yield* Effect.scope)
  const withPermit = Semaphore.makeUnsafe(1).withPermits(1)
  /** The result of opening the part, which is tried only once. */
  let part: Exit.Exit<PartFile, PlatformError> | undefined
  /** The bytes in memory, and the responses that brought them. The first of those started the file. */
  let buffered: { readonly origins: Array<Origin>; readonly chunks: Array<Uint8Array> } | undefined
  let isSaved = false

  /** Opens the part, and moves the bytes in memory to it. */
  const toPart = Effect.fnUntraced(function* (onWait: Effect.Effect<void>) {
    part ??= yield* Effect.exit(Scope.provide(openPart(Effect.andThen(draft.remove, onWait)), scope))
    const opened = yield* part
    yield* draft.remove
    const { chunks = [], origins = [] } = buffered ?? {}
    for (const [index, origin] of origins.entries())
      yield* (index === 0 ? opened.startOver : opened.continueWith)(origin)
    if (chunks.length > 0) yield* opened.write(chunks, 0)
    buffered = undefined
    return opened
  })
  const onPart = <A>(use: (part: PartFile) => Effect.Effect<A, PlatformError>) =>
    Effect.flatMap(part && !buffered ? part : toPart(announceWait), use)

  // A cut download is saved for the next run, unless that would mean waiting for the lock.
  yield* Effect.addFinalizer(() =>
    buffered?.origins[0]?.version && buffered.chunks.length > 0 ? Effect.exit(toPart(Effect.interrupt)) : Effect.void
  )
  const whenSlow = withPermit(Effect.suspend(() => (isSaved ? Effect.void : onPart(() => Effect.void))))
  yield* Effect.forkScoped(Effect.delay(Effect.ignore(whenSlow), draftMillis))

  const startOver = (origin: Origin) => {
    buffered = undefined
    if (part || (origin.total ?? 0) > largestSmallFile) return onPart((opened) => opened.startOver(origin))
    buffered = { origins: [origin], chunks: [] }
    return Effect.void
  }
  const continueWith = (origin: Origin) =>
    !part && buffered && (origin.total ?? 0) <= largestSmallFile
      ? Effect.succeed(void buffered.origins.push(origin))
      : onPart((opened) => opened.continueWith(origin))
  const write = (chunks: Chunks, offset: number) =>
    !part && buffered && offset + sizeOf(chunks) <= largestSmallFile
      ? Effect.succeed(void buffered.chunks.push(...chunks))
      : onPart((opened) => opened.write(chunks, offset))
  const commit = Effect.gen(function* () {
    const bytes = !part && buffered ? join(buffered.chunks) : undefined
    if (!bytes || !(yield* draft.commit(bytes, path))) yield* onPart((opened) => opened.commit)
    buffered = undefined
    isSaved = true
  })

  // `whenSlow` moves the bytes to the part from another fiber, so every step takes the permit.
  const inTurn = <A>(step: () => Effect.Effect<A, PlatformError>) => withPermit(Effect.suspend(step))
  return {
    existing: undefined,
    startOver: (origin) => inTurn(() => startOver(origin)),
    continueWith: (origin) => inTurn(() => continueWith(origin)),
    write: (chunks, offset) => inTurn(() => write(chunks, offset)),
    read: (range) => inTurn(() => onPart((opened) => opened.read(range))),
    discard: inTurn(() => ((buffered = undefined), part ? onPart((opened) => opened.discard) : Effect.void)),
    commit: withPermit(commit)
  }
})
