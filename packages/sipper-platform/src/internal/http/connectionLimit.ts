// Shares out a limiter's connections. A transfer waits in a queue for its first. A split download borrows those that are
// spare, and gives them back as soon as another transfer waits, so the queue is never held up by them.
import type { Clock } from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import { monotonicMillis } from "../shared/clock.ts"

/** A transfer that has its first connection, or waits for it. */
interface Holder {
  readonly limit: ConnectionLimit
  /** The nearest transfer that this one runs inside, under any limit. */
  readonly outer: Holder | undefined
  readonly admitted: Latch.Latch
  state: "waiting" | "holding" | "ended"
  /** The transfers under the same limit that run inside this one. */
  readonly inner: Set<Holder>
}

const CurrentHolder = /* @__PURE__ */ Context.Reference<Holder | undefined>("sipper-platform/Http/CurrentHolder", {
  defaultValue: () => undefined
})

/** The connections that a split download has beside its first. */
export interface Loan {
  /** How many it should have at most. */
  readonly allowance: () => number
  /** Asks to have so many, which gives back any more, and says how many it has now. */
  readonly resize: (wanted: number) => number
}

interface Borrower {
  wanted: number
  held: number
  readonly onChange: () => void
}

/**
 * A connection is lent only when first connections have not needed it for this long, or up to twice that. Otherwise each
 * gap between two small files would open one, and the next file would close it.
 */
const quietMillis = 100

export class ConnectionLimit {
  private readonly total: number
  private readonly clock: Clock
  private holding = 0
  private lent = 0
  private readonly queue = new Set<Holder>()
  /** A new iterator would have to pass all the entries that have been deleted. */
  private readonly front = this.queue.values()
  private readonly borrowers = new Set<Borrower>()
  /** The most first connections that were needed in the period that began at `since`, and in the one before. */
  private peaks = { since: -Infinity, latest: 0, earlier: 0 }

  constructor(total: number, clock: Clock) {
    this.total = total
    this.clock = clock
  }

  /** Runs the effect with a first connection. `onWait` runs first if none is free. */
  hold<A, E, R>(effect: Effect.Effect<A, E, R>, onWait: Effect.Effect<void>): Effect.Effect<A, E, R> {
    return Effect.acquireUseRelease(
      Effect.withFiber((fiber) => Effect.succeed(this.enter(fiber.getRef(CurrentHolder)))),
      (holder) => {
        const run = Effect.provideService(effect, CurrentHolder, holder)
        if (holder.state === "holding") return run
        // Without the yield, this transfer would run inside the call of the one that has made room for it.
        return onWait.pipe(Effect.andThen(holder.admitted.await), Effect.andThen(Effect.yieldNow), Effect.andThen(run))
      },
      (holder) => Effect.sync(() => this.leave(holder))
    )
  }

  /** Opens a loan for the scope. `onChange` is called when its allowance may have fallen, or it may get what it lacks. */
  borrow(onChange: () => void): Effect.Effect<Loan, never, Scope.Scope> {
    const borrower: Borrower = { wanted: 0, held: 0, onChange }
    const open = (): Loan => {
      this.borrowers.add(borrower)
      return { allowance: () => this.allowance(borrower), resize: (wanted) => this.resize(borrower, wanted) }
    }
    const close = (): void => (this.borrowers.delete(borrower), void this.resize(borrower, 0))
    return Effect.acquireRelease(Effect.sync(open), () => Effect.sync(close))
  }

  private get free(): number {
    return this.total - this.holding - this.lent
  }

  private enclosing({ outer }: Holder): Holder | undefined {
    return outer && (outer.limit === this ? outer : this.enclosing(outer))
  }

  private enter(outer: Holder | undefined): Holder {
    const holder: Holder = { limit: this, outer, admitted: Latch.makeUnsafe(), state: "waiting", inner: new Set() }
    this.queue.add(holder)
    this.enclosing(holder)?.inner.add(holder)
    this.admitAfter(holder)
    if (this.free < this.queue.size) for (const { held, onChange } of this.borrowers) if (held > 0) onChange()
    return holder
  }

  private leave(holder: Holder): void {
    this.recentNeed()
    if (holder.state === "holding") this.holding--
    holder.state = "ended"
    this.queue.delete(holder)
    this.enclosing(holder)?.inner.delete(holder)
    this.admitAfter(holder)
  }

  /**
   * A transfer may be unable to end before one inside it has, as when a download feeds an upload. If all connections were
   * held in that way, none would ever be free. So the oldest transfer inside each does not wait, even at the limit.
   */
  private admitAfter(holder: Holder): void {
    const outer = this.enclosing(holder)
    const [oldest] = outer?.state === "holding" ? outer.inner : []
    if (oldest?.state === "waiting") this.admit(oldest)
    this.admitQueued()
  }

  private admitQueued(): void {
    while (this.free > 0 && this.queue.size > 0) this.admit(this.front.next().value as Holder)
  }

  private admit(holder: Holder): void {
    this.queue.delete(holder)
    this.holding++
    holder.state = "holding"
    holder.admitted.openUnsafe()
  }

  /** Notes how many first connections are needed now, and gives the most that were needed lately. */
  private recentNeed(): number {
    const now = monotonicMillis(this.clock)
    const { latest, since } = this.peaks
    if (now - since >= quietMillis)
      this.peaks = { since: now, latest: 0, earlier: now - since < 2 * quietMillis ? latest : 0 }
    this.peaks.latest = Math.max(this.peaks.latest, this.holding + this.queue.size)
    return Math.max(this.peaks.latest, this.peaks.earlier)
  }

  /** An equal share of the spare connections, and what the others do not want of theirs. */
  private allowance(borrower: Borrower): number {
    const others = [...this.borrowers].filter((other) => other !== borrower).toSorted((a, b) => a.wanted - b.wanted)
    return others.reduce(
      (left, { wanted }, index) => left - Math.min(wanted, Math.ceil(left / (others.length + 1 - index))),
      Math.max(0, this.total - this.recentNeed())
    )
  }

  private resize(borrower: Borrower, wanted: number): number {
    const held = Math.min(wanted, borrower.held + Math.max(0, this.free))
    const [givesBack, fallsShort] = [held < borrower.held, held < wanted && wanted > borrower.wanted]
    this.lent += held - borrower.held
    Object.assign(borrower, { held, wanted })
    this.admitQueued()
    for (const other of this.borrowers) {
      if (other !== borrower && (fallsShort || (givesBack && other.held < other.wanted))) other.onChange()
    }
    return held
  }
}

/** Runs the effect with one of the limit's connections, if there is a limit. */
export const withConnection = <A, E, R>(
  { connectionLimit }: { readonly connectionLimit: ConnectionLimit | undefined },
  effect: Effect.Effect<A, E, R>,
  announce?: (message: string) => Effect.Effect<void>
): Effect.Effect<A, E, R> =>
  connectionLimit?.hold(
    effect,
    Effect.suspend(() => announce?.("waiting for a connection") ?? Effect.void)
  ) ?? effect
