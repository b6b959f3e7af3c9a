import { expect, it } from "@effect/vitest"
import { Effect, Layer, Metric } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"

it.effect("the metrics count jobs by status, and time the queue and the runs", () =>
  Effect.gen(function* () {
    const Nap = Job.make("Nap")
    const [first] = yield* Nap.startMany([{ payload: undefined }, { payload: undefined, delay: "1 day" }])
    yield* TestClock.adjust("2 seconds")
    yield* Layer.build(Nap.toLayer(() => Sipper.fromEffect(Effect.sleep("3 seconds"))))
    const settle = Effect.replicateEffect(Effect.yieldNow, 20)
    yield* Effect.all([
      settle,
      TestClock.adjust("3 seconds"),
      Nap.watch(first!),
      TestClock.adjust("15 seconds"),
      settle
    ])

    const figures = (yield* Metric.snapshot).flatMap(({ id, attributes, state }) => {
      const figure = "sum" in state ? state.sum : "count" in state ? state.count : "value" in state ? state.value : 0
      return figure ? `${id} ${attributes?.job} ${attributes?.status ?? "-"} ${figure}` : []
    })
    expect(figures.toSorted()).toEqual([
      "sipper_job_changes_total Nap queued 1",
      "sipper_job_changes_total Nap running 1",
      "sipper_job_changes_total Nap scheduled 1",
      "sipper_job_changes_total Nap succeeded 1",
      "sipper_job_queue_time Nap - 2000",
      "sipper_job_run_time Nap succeeded 3000",
      "sipper_jobs Nap scheduled 1",
      "sipper_jobs Nap succeeded 1"
    ])
  }).pipe(Effect.provide(Job.layerMemory), Effect.provideService(Metric.MetricRegistry, new Map()))
)
