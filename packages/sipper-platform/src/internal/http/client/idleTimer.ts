import type { Clock } from "effect/Clock"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { after, monotonicMillis } from "../../shared/clock.ts"
import type { MakeError, TransferError } from "../error.ts"

/** The idle time is slept in this many steps. A busy event loop can use up one of them, however long it is busy. */
const steps = 10

/**
 * Notices a stalled connection. It counts only while the transfer waits for the network: the caller pauses it for any
 * other wait. A chunk only notes the time, and one sleep looks at that, so no timer is set for each chunk.
 */
export class IdleTimer {
  private readonly clock: Clock
  private readonly idleMillis: number
  private readonly makeError: MakeError
  private since: number | undefined
  private cancel: (() => void) | undefined
  /** Fails the wait that is going on. */
  private onStall: (() => void) | undefined

  constructor(clock: Clock, idleMillis: number, makeError: MakeError) {
    this.clock = clock
    this.idleMillis = idleMillis
    this.makeError = makeError
  }

  restart(): void {
    this.since = monotonicMillis(this.clock)
  }

  pause(): void {
    this.since = undefined
  }

  /** Lets the process exit. It must be called after the last wait. */
  stop(): void {
    this.cancel?.()
  }

  /** `Effect.callback`, which fails with `Stalled` if the time runs out. One wait must end before the next begins. */
  wait<A, E>(register: (resume: (result: Effect.Effect<A, E>) => void) => void): Effect.Effect<A, E | TransferError> {
    return Effect.callback((resume) => {
      const { idleMillis } = this
      const onStall = (): void => resume(Effect.fail(this.makeError({ _tag: "Stalled", idleMillis })))
      // Nothing has watched the event loop since the last wait, so that time does not count.
      if (this.since !== undefined) this.restart()
      this.onStall = onStall
      register((result) => {
        if (this.onStall === onStall) this.onStall = undefined
        resume(result)
      })
      if (this.cancel === undefined) this.check()
    })
  }

  /** Starts the timer, and runs the effect on a fiber of its own. It fails with `Stalled` if the time runs out. */
  run<A, E, R>(effect: Effect.Effect<A, E, R>, context: Context.Context<R>): Effect.Effect<A, E | TransferError> {
    let fiber: Fiber.Fiber<A, E> | undefined
    const result = this.wait<A, E>((resume) => {
      this.restart()
      fiber = Effect.runForkWith(context)(effect)
      fiber.addObserver(resume)
    })
    return Effect.onError(result, () => (fiber ? Fiber.interrupt(fiber) : Effect.void))
  }

  private check(): void {
    const { clock, idleMillis, onStall, since } = this
    if (onStall === undefined) return
    const now = monotonicMillis(clock)
    const left = since === undefined ? idleMillis : since + idleMillis - now
    if (left <= 0) return onStall()
    const step = Math.ceil(Math.min(left, idleMillis / steps))
    let isOver = false
    const cancel = after(clock, step, () => {
      isOver = true
      this.cancel = undefined
      // While the event loop was too busy to end the sleep, it could not read the socket either.
      const woken = monotonicMillis(clock)
      if (this.since !== undefined) this.since = Math.min(this.since + Math.max(0, woken - now - step), woken)
      this.check()
    })
    if (!isOver) this.cancel = cancel
  }
}
