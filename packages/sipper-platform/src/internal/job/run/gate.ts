// Whether a run may start a step, and what becomes of a step that may not go on.
import * as Effect from "effect/Effect"
import type * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import { hasEnded, type Header } from "../store/store.ts"
import { holds, type Lease } from "./lease.ts"

export interface Gate {
  /** A replay runs the work only to add its finalizers again. The work is stopping once the run has seen why it must. */
  phase: "working" | "replaying" | "stopping" | "finalizing"
  /** Whether a step of a finalizer could not be run or stored, so that the finalizers are still due. */
  wasBlocked: boolean
  /** Begins the phase in which the work is stopping. */
  readonly close: () => void
  /** Waits for that phase. */
  readonly closed: Effect.Effect<void>
  /** Whether the caller is one of the work's own finalizers, as far as that can be told. */
  readonly isFinalizer: Effect.Effect<boolean>
  /** Whether a step may start, given the job's newest state. */
  readonly admits: (job: Header | undefined) => Effect.Effect<boolean>
  /** Interrupts a step that is not admitted. In a replay it waits first, so that the work beside it can go on. */
  readonly block: Effect.Effect<never>
}

/** Effect has no public way to ask this. `test/effect/assumptions.test.ts` checks the field. */
const isInterruptible = (fiber: Fiber.Fiber<unknown, unknown>): boolean =>
  (fiber as unknown as { readonly interruptible: boolean }).interruptible

export const makeGate = (lease: Lease, onTakenAway: () => void): Gate => {
  const isReplay = hasEnded(lease.job.status)
  const closed = Latch.makeUnsafe()
  /** Fibers get rising ids, so one with a higher id was forked after the stop. */
  let lastFiber = Infinity

  // The work's own finalizers are what runs uninterruptibly, and what they fork once the work has been stopped.
  const isFinalizer = Effect.withFiber((fiber) => Effect.succeed(!isInterruptible(fiber) || fiber.id > lastFiber))

  const gate: Gate = {
    phase: isReplay ? "replaying" : "working",
    wasBlocked: false,
    isFinalizer,
    closed: closed.await,
    close: () => {
      gate.phase = "stopping"
      lastFiber = Effect.runSync(Effect.withFiber(({ id }) => Effect.succeed(id)))
      closed.openUnsafe()
    },
    admits: (job) => {
      if (!job || !holds(lease, job)) return Effect.succeed(false)
      if (gate.phase === "finalizing" || !hasEnded(job.status)) return Effect.succeed(true)
      return isReplay ? Effect.succeed(false) : isFinalizer
    },
    block: Effect.suspend(() => {
      if (gate.phase === "working") onTakenAway()
      gate.wasBlocked ||= gate.phase === "finalizing"
      return Effect.andThen(Effect.interruptible(closed.await), Effect.interrupt)
    })
  }
  return gate
}
