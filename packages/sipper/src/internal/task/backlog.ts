// A span starts and ends in plain calls, which cannot wait, but a reporter's send is an Effect and may have to.
//
// So each send for a span runs on a fiber of its own. Most finish at once. While one has not, later sends wait here, in
// order, and those of other tasks wait for their turn too. A reporter so never gets a child before its parent.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import { Fifo } from "../runtime/fifo.ts"

const maxWaiting = 10_000

export class Backlog {
  /** Each begins one send, and gives its fiber. */
  private readonly waiting = new Fifo<() => Fiber.Fiber<unknown> | void>()
  private busy = false

  /** Whether new spans must go without a task, because the reporter is too far behind. */
  get isFull(): boolean {
    return this.waiting.size >= maxWaiting
  }

  /** Waits for the sends that have been added so far. */
  readonly flush: Effect.Effect<void> = Effect.callback((resume) => this.enqueue(() => resume(Effect.void)))

  /** Runs a send for a span, after those before it. */
  add(send: Effect.Effect<void>, context: Context.Context<never>): void {
    if (send === Effect.void) return
    const logged = Effect.catchCause(send, (cause) => Effect.logError("The Task.Reporter failed", cause))
    this.enqueue(() => Effect.runForkWith(Context.add(context, CurrentBacklog, undefined))(logged))
  }

  /** Makes a send of any other kind wait for its turn. */
  inTurn(send: Effect.Effect<void>): Effect.Effect<void> {
    return Effect.withFiber((fiber) =>
      fiber.getRef(CurrentBacklog) === this
        ? Effect.andThen(this.flush, Effect.provideService(send, CurrentBacklog, undefined))
        : send
    )
  }

  private enqueue(begin: () => Fiber.Fiber<unknown> | void): void {
    this.waiting.push(begin)
    if (!this.busy) this.drain()
  }

  private drain(): void {
    this.busy = true
    while (this.waiting.size > 0) {
      const fiber = this.waiting.shift()()
      if (fiber && !fiber.pollUnsafe()) return void fiber.addObserver(() => this.drain())
    }
    this.busy = false
  }
}

/**
 * Present where spans become tasks. It is absent inside a reporter, whose own spans would otherwise be reported to it,
 * without end.
 */
export const CurrentBacklog: Context.Reference<Backlog | undefined> = /* @__PURE__ */ Context.Reference<
  Backlog | undefined
>("sipper/Task/Backlog", { defaultValue: () => undefined })
