// The metrics of jobs. The process that commits a change counts it, so their sum over all processes has each change once.
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Metric from "effect/Metric"
import { persistently } from "./outage.ts"
import { hasEnded, type Header, type Status, statuses, type Store } from "./store/store.ts"

type Labelled = Pick<Header, "name" | "status">

/** Makes one metric for each kind and status. */
const family = <M>(make: (attributes: { job: string; status: Status }) => M): ((job: Labelled) => M) => {
  const made = new Map<string, M>()
  return ({ name, status }) => {
    const key = `${name}/${status}`
    if (!made.has(key)) made.set(key, make({ job: name, status }))
    return made.get(key)!
  }
}

const stored = /* @__PURE__ */ family((attributes) =>
  Metric.gauge("sipper_jobs", { description: "The stored jobs that have this status", attributes })
)

const entered = /* @__PURE__ */ family((attributes) =>
  Metric.counter("sipper_job_changes_total", {
    description: "How often a job has come to this status",
    incremental: true,
    attributes
  })
)

const queueTime = /* @__PURE__ */ family(({ job }) =>
  Metric.timer("sipper_job_queue_time", { description: "How long a job was queued before a run", attributes: { job } })
)

const runTime = /* @__PURE__ */ family((attributes) =>
  Metric.timer("sipper_job_run_time", { description: "How long a run took that left this status", attributes })
)

export const countEntries = (jobs: ReadonlyArray<Labelled>): Effect.Effect<void> =>
  Effect.map(Effect.context(), (context) => {
    for (const job of jobs) entered(job).updateUnsafe(1, context)
  })

export const measureChanges = (changes: ReadonlyArray<readonly [Header, Header]>, now: number): Effect.Effect<void> =>
  Effect.map(Effect.context(), (context) => {
    const since = (time: number): Duration.Duration => Duration.millis(Math.max(now - time, 0))
    for (const [before, after] of changes) {
      if (before.status !== after.status) entered(after).updateUnsafe(1, context)
      if (hasEnded(before.status)) continue
      if (before.worker !== null && before.startedAt !== null) {
        const stops = after.worker === null || hasEnded(after.status)
        if (stops) runTime(after).updateUnsafe(since(before.startedAt), context)
      } else if (after.status === "running" && before.queuedAt !== null) {
        queueTime(after).updateUnsafe(since(before.queuedAt), context)
      }
    }
  })

/** Counts a kind's jobs every 15 seconds, or less often if that would take over a hundredth of the time. */
export const keepCounting = (store: Store, name: string): Effect.Effect<never> =>
  Effect.gen(function* () {
    const [took, counts] = yield* Effect.timed(persistently(store.counts(name)))
    for (const status of statuses) {
      yield* Metric.update(stored({ name, status }), counts.find((each) => each.status === status)?.count ?? 0)
    }
    yield* Effect.sleep(Math.max(15_000, 100 * Duration.toMillis(took)))
  }).pipe(Effect.forever)
