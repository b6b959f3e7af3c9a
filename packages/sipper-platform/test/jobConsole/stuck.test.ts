// What a job's page says about a job that does not move.
import { expect, it } from "@effect/vitest"
import { Clock, Effect, Layer, Schema } from "effect"
import { DurableClock } from "effect/workflow"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { collectLogs, Export, hasStatus, until } from "../job/fixtures.ts"
import { consoleOf } from "./client.ts"

const services = Layer.merge(Job.layerMemory, collectLogs().layer)

it.effect("its kind is paused", () =>
  Effect.gen(function* () {
    const job = yield* Effect.andThen(Job.pause("Export"), Export.start({ file: "a" }))
    const { text } = yield* (yield* consoleOf([Export])).get({ kind: "Export", job })
    expect(text).toContain("Export is paused, so no worker takes this job.")
  }).pipe(Effect.provide(services))
)

it.live("it waits durably, which is no interruption", () => {
  const Nap = Job.make("Nap")
  const work = Nap.toLayer(() => Sipper.fromEffect(DurableClock.sleep({ name: "nap", duration: "3 days" })))
  return Effect.gen(function* () {
    const job = yield* Nap.start()
    yield* hasStatus(Nap, job, "waiting")
    const { text } = yield* (yield* consoleOf([Nap])).get({ kind: "Nap", job })
    expect(text).toMatch(/It waits for a clock or an answer.* Nap running waits/)
    expect(text).not.toContain("interrupted")
  }).pipe(Effect.provide(Layer.provideMerge(work, services)))
})

it.live("its worker is silent, and its tasks' times have stopped", () => {
  const Hang = Job.make("Hang")
  return Effect.gen(function* () {
    const job = yield* Hang.start()
    yield* until(Hang.history(job), ({ tasks }) => tasks !== undefined)
    const now = yield* Clock.currentTimeMillis
    // Memory has no heartbeats, so the job's history gets one here.
    const seenAgo = Effect.fnUntraced(function* (millis: number) {
      const workerSeenAt = new Date(now - millis)
      const history = (id: string) => Effect.map(Hang.history(id), (read) => ({ ...read, workerSeenAt }))
      return (yield* (yield* consoleOf([{ ...Hang, history }])).get({ kind: "Hang", job })).text
    })
    expect(yield* seenAgo(-60_000)).not.toContain("silent")
    const { elapsedMillis } = (yield* Hang.history(job)).tasks!.tasks[0]!
    const shown = elapsedMillis! < 1000 ? `${elapsedMillis} ms` : `${(elapsedMillis! / 1000).toFixed(1)} s`
    expect(yield* seenAgo(600_000)).toMatch(new RegExp(`Its worker has been silent since .* Hang running ${shown}`))
  }).pipe(
    Effect.provide(
      Layer.provideMerge(
        Hang.toLayer(() => Sipper.fromEffect(Effect.never)),
        services
      )
    )
  )
})

it.live("one of its many children hangs", () => {
  const [Parent, Part] = [Job.make("Parent"), Job.make("Part", { payload: Schema.Int })]
  const parts = Array.from({ length: 30 }, (_, key) => Part.child(key, { key }))
  const work = Layer.merge(
    Parent.toLayer(() =>
      Sipper.fromEffect(Effect.orDie(Effect.all(parts, { concurrency: "unbounded", discard: true })))
    ),
    Part.toLayer((index) => Sipper.fromEffect(index === 0 ? Effect.never : Effect.void))
  )
  return Effect.gen(function* () {
    const job = yield* Parent.start()
    yield* until(Job.counts, (counts) => counts.Part?.succeeded === 29)
    const { text } = yield* (yield* consoleOf([Parent, Part])).get({ kind: "Parent", job })
    expect(text).toMatch(/Children Job Status [\w ]+ Part \w+ 0 running .* All its children/)
    expect(text.match(/Part \w+ \d+ succeeded/g)).toHaveLength(19)
  }).pipe(Effect.provide(Layer.provideMerge(work, services)))
})
