// A download that may be small keeps its bytes in memory, and saves them in one go. The lock, the part and the record cost
// several times that, so they are opened only when the file proves large or slow, or is cut short.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { PlatformError } from "effect/PlatformError"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { type Chunks, join, sizeOf } from "../../chunks.ts"
import type { Range } from "../ranges.ts"
import type { Origin } from "../target.ts"
import type { BeforeRename, PartFile } from "./file.ts"

/** The most that is kept in memory, and so the most that a killed process loses. */
const largestSmallFile = 64 * 1024

/** How long after its first bytes a file counts as slow. */
const slowMillis = 1000

type Io<A = void> = Effect.Effect<A, PlatformError>

export interface SmallFileOptions {
  /** The download's. */
  readonly scope: Scope.Scope
  /** Takes the lock, and gives the part. It does not wait. */
  readonly openPart: () => Effect.Effect<PartFile, PlatformError, Scope.Scope>
  readonly saveWhole: (bytes: Uint8Array, beforeRename: BeforeRename | undefined) => Io
}

export class SmallFile implements PartFile {
  readonly existing = undefined
  private readonly options: SmallFileOptions
  /** The responses that brought the bytes in memory. The first of them started the file. */
  private origins: Array<Origin> = []
  private chunks: Array<Uint8Array> = []
  /** The part, once the bytes have moved to it, or why they could not. */
  private part: Exit.Exit<PartFile, PlatformError> | undefined
  /** The scope of the part, and a permit for each step. They are made only for a file that does not come in one piece. */
  private watch: { readonly scope: Scope.Scope; readonly turn: Semaphore.Semaphore } | undefined

  constructor(options: SmallFileOptions) {
    this.options = options
  }

  startOver(origin: Origin): Io {
    return this.inTurn(() => {
      this.origins = []
      this.chunks = []
      return this.holds(origin.total) ? this.note(origin) : this.onPart((part) => part.startOver(origin))
    })
  }

  continueWith(origin: Origin): Io {
    return this.inTurn(() =>
      this.holds(origin.total) ? this.note(origin) : this.onPart((part) => part.continueWith(origin))
    )
  }

  write(chunks: Chunks, offset: number): Io {
    return this.inTurn(() => {
      const end = offset + sizeOf(chunks)
      if (!this.holds(end)) return this.onPart((part) => part.write(chunks, offset))
      for (const chunk of chunks) this.chunks.push(chunk)
      return this.watch || end === this.origins.at(-1)?.total ? Effect.void : this.watchForSlowness()
    })
  }

  read([start, end]: Range): Io<Uint8Array> {
    return this.inTurn(() =>
      this.part
        ? this.onPart((part) => part.read([start, end]))
        : Effect.succeed(join(this.chunks).subarray(start, end))
    )
  }

  discard(): Io {
    return this.inTurn(() => {
      this.origins = []
      this.chunks = []
      return this.part ? this.onPart((part) => part.discard()) : Effect.void
    })
  }

  commit(beforeRename?: BeforeRename): Io {
    return this.inTurn(() => {
      if (this.part) return this.onPart((part) => part.commit(beforeRename))
      const { chunks } = this
      this.origins = []
      return this.options.saveWhole((chunks.length === 1 && chunks[0]) || join(chunks), beforeRename)
    })
  }

  private holds(size: number | undefined): boolean {
    return this.part === undefined && (size ?? 0) <= largestSmallFile
  }

  private note(origin: Origin): Io {
    this.origins.push(origin)
    return Effect.void
  }

  private inTurn<A>(step: () => Io<A>): Io<A> {
    return Effect.suspend(() => (this.watch ? this.watch.turn.withPermit(Effect.suspend(step)) : step()))
  }

  private onPart<A>(use: (part: PartFile) => Io<A>): Io<A> {
    return Effect.flatMap(this.part ?? this.moveToPart(), use)
  }

  /** If the part cannot be opened, the bytes stay in memory, and the lock is not kept. */
  private moveToPart(): Io<PartFile> {
    const { chunks, origins } = this
    const scope = Scope.forkUnsafe(this.watch?.scope ?? this.options.scope)
    const fill = Effect.fnUntraced(function* (part: PartFile) {
      for (const [index, origin] of origins.entries())
        yield* index === 0 ? part.startOver(origin) : part.continueWith(origin)
      if (chunks.length > 0) yield* part.write(chunks, 0)
      return part
    })
    return Scope.provide(this.options.openPart(), scope).pipe(
      Effect.onError(() => Scope.close(scope, Exit.void)),
      Effect.flatMap((part) => Effect.exit(fill(part))),
      Effect.flatMap((exit) => (this.part = exit)),
      Effect.uninterruptible
    )
  }

  /** Moves the bytes to the part after a while, or at the end of a run that is cut short, so that another can resume them. */
  private watchForSlowness(): Effect.Effect<void> {
    const { scope } = this.options
    // The part's scope is made first, so that it is still open when the finalizer runs.
    this.watch = { scope: Scope.forkUnsafe(scope), turn: Semaphore.makeUnsafe(1) }
    const moveIf = (isWorthIt: () => boolean) =>
      Effect.ignore(this.inTurn(() => (!this.part && isWorthIt() ? Effect.asVoid(this.moveToPart()) : Effect.void)))
    const whenCut = moveIf(() => this.origins[0]?.version !== undefined && this.chunks.length > 0)
    const whenSlow = moveIf(() => this.origins.length > 0)
    return Effect.andThen(
      Scope.addFinalizer(scope, whenCut),
      Effect.asVoid(Effect.forkIn(Effect.delay(whenSlow, slowMillis), scope))
    )
  }
}
