import * as Cause from "effect/Cause"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import {
  addCounts,
  type Counts,
  makeCounts,
  type MutableCounts,
  noCounts,
  unfinishedAsUnknown
} from "../model/counts.ts"
import type { Event, Observer } from "../model/event.ts"
import type { Listener } from "../run/listeners.ts"

/**
 * Lets an observer hear events until the scope closes. The tasks that outlast the scope, such as those of a forked fiber,
 * then end for it, so that no display is left showing them as alive. If it throws, the work goes on without it, and the
 * close fails.
 */
export const openObserver = /* @__PURE__ */ Effect.fnUntraced(function* (
  observer: Observer
): Effect.fn.Return<Listener, never, Scope.Scope> {
  const [pending, running] = [new Set<number>(), new Set<number>()]
  /** The sums of the `Omitted` events, by their parent. */
  const omitted = new Map<number | undefined | "indirect", MutableCounts>()
  let isOpen = true
  let failure: Cause.Cause<never> | undefined

  const drop = (cause: Cause.Cause<never>): void => {
    isOpen = false
    failure ??= cause
  }

  const addOmitted = (parent: number | undefined | "indirect", counts: Counts): void => {
    const sum = omitted.get(parent) ?? noCounts()
    omitted.set(parent, sum)
    addCounts(sum, counts)
  }

  const follow = (event: Event): void => {
    if (event._tag === "Omitted") addOmitted(event.indirect ? "indirect" : event.parentId, event.counts)
    else if (event._tag === "Planned") pending.add(event.id)
    else if (event._tag === "Started") {
      pending.delete(event.id)
      running.add(event.id)
    } else if (event._tag === "Ended") {
      if (!running.delete(event.id)) pending.delete(event.id)
      const children = omitted.get(event.id)
      if (children && omitted.delete(event.id)) addOmitted("indirect", children)
    }
  }

  const on = (event: Event): void => {
    if (!isOpen) return
    if (event._tag !== "Advanced" && event._tag !== "Counted") follow(event)
    try {
      observer.on(event)
    } catch (error) {
      drop(Cause.die(error))
    }
  }

  yield* Effect.addFinalizer(() =>
    Effect.flatMap(Clock.currentTimeMillis, (at) => {
      for (const [parent, sum] of omitted) {
        if (sum.pending === 0 && sum.running === 0) continue
        const counts = makeCounts((key) => unfinishedAsUnknown(sum)[key] - sum[key])
        on({ _tag: "Omitted", counts, ...(parent === "indirect" ? { indirect: true } : { parentId: parent }) })
      }
      for (const id of pending) on({ _tag: "Ended", id, outcome: "notRun", at })
      for (const id of [...running].reverse()) on({ _tag: "Ended", id, outcome: "interrupted", at })
      isOpen = false
      return failure ? Effect.failCause(failure) : Effect.void
    })
  )

  const { key, ready } = observer
  const wait = ready && Effect.catchDefect(ready, (defect) => Effect.sync(() => drop(Cause.die(defect))))
  return { on, key, flush: wait && ((hasText) => (hasText && isOpen ? wait : Effect.void)) }
})
