// Jobs in memory, behind a database that a test can break.
import { Effect, Layer } from "effect"
import * as Job from "sipper-platform/Job"
import type { JobError } from "../../src/internal/job/error.ts"
import { JobsKey, type Service } from "../../src/internal/job/service.ts"

type Call = "listAll" | "counts" | "retry" | "setPaused"

/** An Effect in `before` runs ahead of each call of that name. */
export const makeDatabase = () => {
  const before: Partial<Record<Call, Effect.Effect<unknown, JobError>>> = {}
  const guard = <A>(name: Call, call: Effect.Effect<A, JobError>) =>
    Effect.suspend(() => Effect.andThen(before[name] ?? Effect.void, call))
  const guarded = JobsKey.useSync((jobs): Service => ({
    ...jobs,
    counts: guard("counts", jobs.counts),
    listAll: (options) => guard("listAll", jobs.listAll(options)),
    retry: (address) => guard("retry", jobs.retry(address)),
    setPaused: (name, isPaused) => guard("setPaused", jobs.setPaused(name, isPaused))
  }))
  return { before, layer: Layer.provideMerge(Layer.effect(JobsKey, guarded), Job.layerMemory) }
}

export const outage = new Job.JobError({ reason: { _tag: "Unavailable", description: "The disk is full" } })
