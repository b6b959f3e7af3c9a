import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { addCounts, makeCounts, noCounts, outOfSight } from "../model/counts.ts"
import type { Event, Observer } from "../model/event.ts"
import type { Listener } from "../run/deliver.ts"

/**
 * Lets an observer hear events until the scope closes. The tasks that outlast the scope, such as those of a forked fiber,
 * then end for it, so that no display is left showing them as alive. If it throws, the work goes on without it, and the
 * close fails.
 */
export const openObserver = /* @__PURE__ */ Effect.fnUntraced(function* (
  observer: Observer
): Effect.fn.Return<Listener, never, Scope.Scope> {
  const [pending, running] = [new Set<number>(), new Set<number>()]
  const omitted = noCounts()
  let isOpen = true
  let failure: Cause.Cause<never> | undefined

  const drop = (cause: Cause.Cause<never>): void => {
    isOpen = false
    failure ??= cause
  }

  const follow = (event: Event): void => {
    if (event._tag === "Omitted") addCounts(omitted, event.counts)
    else if (event._tag === "Planned") pending.add(event.id)
    else if (event._tag === "Started") {
      pending.delete(event.id)
      running.add(event.id)
    } else if (event._tag === "Ended" && !running.delete(event.id)) pending.delete(event.id)
  }

  const on = (event: Event): void => {
    if (!isOpen) return
    if (event._tag !== "Advanced") follow(event)
    try {
      observer.on(event)
    } catch (error) {
      drop(Cause.die(error))
    }
  }

  yield* Effect.addFinalizer(() =>
    Effect.flatMap(Clock.currentTimeMillis, (at) => {
      for (const id of pending) on({ _tag: "Ended", id, outcome: "notRun", at })
      for (const id of [...running].reverse()) on({ _tag: "Ended", id, outcome: "interrupted", at })
      if (omitted.pending !== 0 || omitted.running !== 0) {
        on({ _tag: "Omitted", counts: makeCounts((key) => outOfSight(omitted)[key] - omitted[key]), indirect: true })
      }
      isOpen = false
      return failure ? Effect.failCause(failure) : Effect.void
    })
  )

  const { key, ready } = observer
  const wait = ready && Effect.catchDefect(ready, (defect) => Effect.sync(() => drop(Cause.die(defect))))
  return { on, key, flush: wait && ((hasText) => (hasText && isOpen ? wait : Effect.void)) }
})
