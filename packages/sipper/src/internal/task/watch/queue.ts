// A reporter's send is an Effect and may have to wait, but events are delivered in plain calls. So each reporter has a
// queue. It runs one send at a time, on a fiber of its own and with the services of the work. Most finish at once.
import type * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { Fifo } from "../../runtime/fifo.ts"
import type { Event } from "../model/event.ts"
import { withCurrent } from "../run/current.ts"
import type { Listener } from "../run/listeners.ts"

/**
 * `flush` waits for the events so far, and fails if a send has died since the last. If that wait is interrupted, so is
 * the send of the progress that it was for.
 */
export const makeQueue = (
  send: (event: Event) => Effect.Effect<void>
): Listener & { readonly flush: () => Effect.Effect<void> } => {
  /** Each begins a send and gives its fiber, or wakes the work. */
  const queue = new Fifo<() => Fiber.Fiber<unknown> | void>()
  let stopLast: (() => void) | undefined
  let isBusy = false
  let failure: Cause.Cause<never> | undefined

  const drain = (): void => {
    isBusy = true
    while (queue.size > 0) {
      const fiber = queue.shift()()
      // `runSync` runs what its own fiber has scheduled, and nothing of this one's.
      if (fiber?.cache.scheduler.executionMode === "sync") fiber.currentDispatcher.flush()
      if (fiber && !fiber.pollUnsafe()) return void fiber.addObserver(drain)
    }
    isBusy = false
  }

  return {
    isReporter: true,
    on: (event) => {
      const run = Effect.runForkWith(Fiber.getCurrent()?.context ?? Context.empty())
      // With a current task, what a reporter logs would be sent to it, without end.
      const sending = withCurrent(
        Effect.suspend(() => send(event)),
        undefined
      )
      const caught = Effect.catchCause(sending, (cause) => Effect.sync(() => (failure ??= cause)))
      let fiber: Fiber.Fiber<unknown> | undefined
      let isStopped = false
      queue.push(() => (isStopped ? undefined : (fiber = run(caught))))
      stopLast = event._tag === "Advanced" ? () => ((isStopped = true), fiber?.interruptUnsafe()) : undefined
    },
    flush: () => {
      const stop = stopLast
      stopLast = undefined
      const done = Deferred.makeUnsafe<void>()
      queue.push(() => {
        const result = failure ? Effect.failCause(failure) : Effect.void
        failure = undefined
        Deferred.doneUnsafe(done, result)
      })
      if (!isBusy) drain()
      return done.effect ?? Effect.onInterrupt(Deferred.await(done), () => Effect.sync(() => stop?.()))
    }
  }
}
