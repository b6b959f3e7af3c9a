// Whether a run may start a step, and what becomes of a step that may not go on.
import * as Effect from "effect/Effect"
import { hasEnded, type Header } from "../store/store.ts"
import { holds, type Lease } from "./lease.ts"

export interface Gate {
  /** A replay runs the work only to add its finalizers again. The work is stopping once the run has seen why it must. */
  phase: "working" | "replaying" | "stopping" | "finalizing"
  /** Whether a step of a finalizer could not be run or stored, so that the finalizers are still due. */
  wasBlocked: boolean
  /** Whether a step may start, given the job's newest state. */
  readonly admits: (job: Header | undefined) => Effect.Effect<boolean>
  /** Never gives a result. To end the step would also stop the work beside it, and a timeout around it. */
  readonly block: Effect.Effect<never>
}

/** The work's own finalizers are what runs uninterruptibly after it has been interrupted. */
const isUninterruptible: Effect.Effect<boolean> = /* @__PURE__ */ Effect.withFiber((fiber) =>
  Effect.succeed(!(fiber as unknown as { readonly interruptible: boolean }).interruptible)
)

export const makeGate = (lease: Lease, onTakenAway: () => void): Gate => {
  const isReplay = hasEnded(lease.job.status)
  const gate: Gate = {
    phase: isReplay ? "replaying" : "working",
    wasBlocked: false,
    admits: (job) => {
      if (!job || !holds(lease, job)) return Effect.succeed(false)
      if (gate.phase === "finalizing" || !hasEnded(job.status)) return Effect.succeed(true)
      return gate.phase === "stopping" && !isReplay ? isUninterruptible : Effect.succeed(false)
    },
    block: Effect.suspend(() => {
      if (gate.phase === "working") onTakenAway()
      if (gate.phase === "working" || gate.phase === "replaying") return Effect.interruptible(Effect.never)
      gate.wasBlocked ||= gate.phase === "finalizing"
      return Effect.interrupt
    })
  }
  return gate
}
