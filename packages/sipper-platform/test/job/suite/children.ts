import { expect, it } from "@effect/vitest"
import { Array, Effect, Layer, Option, Schedule, Schema, Stream } from "effect"
import { Progress, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { type Backend, type Database, jobsOn } from "../backends.ts"
import { boot, collectLogs, crash, gated, hasStatus, Quota, reasonOf, recordStatements, until } from "../fixtures.ts"

const Whole = Job.make("Whole", { payload: Schema.Array(Schema.String), error: Schema.Union([Quota, Job.JobError]) })

const fanOut = <A, E extends Quota>(part: Job.Job<string, string, A, Progress.Progress, E>, whole = Whole) =>
  whole.toLayer((items) =>
    Progress.forEach(items, (item) => part.child(item, { key: item }), {
      concurrency: "unbounded",
      weight: () => 1
    }).pipe(Sipper.transform(Effect.asVoid))
  )

const statusesOf = (id: string) =>
  Effect.map(Job.list({ parent: { name: "Whole", id } }), ({ jobs }) => jobs.map(({ status }) => status).toReversed())

export const children = (backend: Backend) => {
  it.live("a parent's progress is the sum of its children's, which have its owner", () =>
    Effect.gen(function* () {
      const Part = Job.make("Part", { payload: Schema.String })
      const half = Part.toLayer(
        Sipper.fn(function* ({ send }, item) {
          yield* send({ completed: 1, total: 2 })
          if (item === "slow") yield* Effect.never
        })
      )
      yield* Layer.build(Layer.merge(half, fanOut(Part)))
      const id = yield* Whole.start(["quick", "slow", "quick"], { owner: "ann" })
      yield* Stream.runDrain(
        Stream.takeUntil(Whole.watch(id), ({ completed, total }) => completed === 2.5 && total === 3)
      )
      const child = { owner: "ann", parent: { name: "Whole", id } }
      expect((yield* Part.list()).jobs).toMatchObject([
        { ...child, payload: "slow" },
        { ...child, payload: "quick" }
      ])
      yield* hasStatus(Whole, id, "waiting")
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a cancel reaches children and theirs, whether they run or are queued", () =>
    Effect.gen(function* () {
      const { job: Leaf, work, running, hasStarted } = gated()
      const Part = Job.make("Part", { payload: Schema.String })
      const part = Part.toLayer((item) => Sipper.transform(Leaf.child(item, { key: 1 }), Effect.orDie))
      yield* Layer.build(Layer.mergeAll(Leaf.toLayer(work, { concurrency: 1 }), part, fanOut(Part)))
      const id = yield* Whole.start(["a", "b"])
      yield* Effect.andThen(
        until(Leaf.list(), ({ jobs }) => jobs.length === 2),
        hasStarted(1)
      )
      yield* Whole.cancel(id)
      yield* until(Job.list({ status: "cancelled" }), ({ jobs }) => jobs.length === 5 && running.size === 0)
      expect(yield* statusesOf(id)).toEqual(["cancelled", "cancelled"])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  const failingOnce = () => {
    const Part = Job.make("Part", { payload: Schema.String, error: Quota })
    const runs: Array<string> = []
    const layer = Part.toLayer((item, { attempt }) =>
      Effect.gen(function* () {
        runs.push(item)
        if (item === "bad" && attempt === 1) {
          yield* Effect.orDie(until(Part.list({ status: "succeeded" }), ({ jobs }) => jobs.length > 0))
          return yield* new Quota({ limit: 1 })
        }
        if (item === "slow" && attempt === 1) yield* Effect.never
      }).pipe(Sipper.fromEffect)
    )
    return { Part, runs, layer }
  }

  it.live("a child's error fails its parent and cancels the rest, and a retry keeps those that succeeded", () =>
    Effect.gen(function* () {
      const { Part, runs, layer } = failingOnce()
      yield* Layer.build(Layer.merge(layer, fanOut(Part)))
      const id = yield* Whole.start(["good", "slow", "bad"])
      expect(yield* Effect.flip(Whole.watch(id))).toEqual(new Quota({ limit: 1 }))
      yield* until(statusesOf(id), (all) => all.join() === "succeeded,cancelled,failed")
      yield* Effect.andThen(Whole.retry(id), Whole.watch(id))
      expect(runs.toSorted()).toEqual(["bad", "bad", "good", "slow", "slow"])
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a parent's Schedule runs the failed child again", () =>
    Effect.gen(function* () {
      const { Part, runs, layer } = failingOnce()
      const Retried = Job.make("Whole", {
        payload: Schema.Array(Schema.String),
        error: Schema.Union([Quota, Job.JobError]),
        retry: Schedule.once
      })
      yield* Layer.build(Layer.merge(layer, fanOut(Part, Retried)))
      yield* Retried.watch(yield* Retried.start(["good", "bad"]))
      expect(runs).toEqual(["good", "bad", "bad"])
    }).pipe(Effect.scoped, Effect.provide([backend(), collectLogs().layer]))
  )

  it.live(
    "a retry leaves a child whose failure the parent has dealt with, and runs one that an operator tried in vain",
    () =>
      Effect.gen(function* () {
        const Pay = Job.make("Pay", { payload: Schema.String, error: Quota })
        const runs: Array<string> = []
        const failures: Record<string, number> = { card: 1, bank: 0, ship: 2 }
        const pay = Pay.toLayer((way, { attempt }) => {
          runs.push(way)
          return attempt > failures[way]! ? Sipper.succeed(undefined) : Sipper.fail(new Quota({ limit: 1 }))
        })
        const child = (key: string) => Pay.child(key, { key })
        const order = Effect.andThen(
          Effect.catch(child("card"), () => child("bank")),
          child("ship")
        )
        yield* Layer.build(
          Layer.merge(
            pay,
            Whole.toLayer(() => Sipper.fromEffect(order))
          )
        )
        const id = yield* Whole.start([])
        yield* Effect.flip(Whole.watch(id))
        const ship = (yield* Pay.list()).jobs[0]!.id
        yield* Effect.all([Pay.retry(ship), Effect.flip(Pay.watch(ship)), Whole.retry(id), Whole.watch(id)])
        expect(runs).toEqual(["card", "bank", "ship", "ship", "ship"])
      }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("a parent that skips children by its checkpoint goes on storing progress", () =>
    Effect.gen(function* () {
      const { job: Part, work, end } = gated()
      const whole = Whole.toLayer(
        Sipper.fn(function* ({ send }, items, { checkpoint }) {
          for (let done = Option.getOrUndefined(checkpoint)?.completed ?? 0; done < items.length; done++) {
            yield* Part.child(items[done]!, { key: done })
            yield* send({ completed: done + 1 })
          }
        })
      )
      yield* Layer.build(Part.toLayer(work))
      const id = yield* Whole.start(["a", "b", "c", "d"])
      const reaches = (n: number) => until(Whole.get(id), ({ progress }) => progress?.completed === n)
      yield* Effect.provide(Effect.andThen(end("a"), reaches(1)), whole)
      yield* Effect.provide(Effect.all([end("b"), end("c"), Effect.timeout(reaches(3), "8 seconds")]), whole)
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )

  it.live("one retry runs all the children that failed together", () =>
    Effect.gen(function* () {
      const Part = Job.make("Part", { payload: Schema.Int, error: Quota })
      const Retried = Job.make("Retried", { error: Schema.Union([Quota, Job.JobError]), retry: Schedule.once })
      const fanOut = Effect.forEach(Array.range(1, 16), (key) => Part.child(key, { key }), {
        concurrency: 8,
        discard: true
      })
      const id = yield* Retried.start()
      yield* Layer.build(Retried.toLayer(() => Sipper.fromEffect(fanOut)))
      yield* until(Job.counts, (counts) => counts.Part?.queued === 8)
      const fails = (n: number, attempt: number) => attempt === 1 && [2, 4, 6].includes(n)
      yield* Layer.build(
        Part.toLayer((n, { attempt }) =>
          fails(n, attempt) ? Sipper.fail(new Quota({ limit: n })) : Sipper.succeed(undefined)
        )
      )
      yield* Retried.watch(id)
      expect((yield* Job.counts).Part).toMatchObject({ succeeded: 16, failed: 0 })
    }).pipe(Effect.scoped, Effect.provide([backend(), collectLogs().layer]))
  )

  it.live("a child is kept while its parent needs it, and only a job can have one", () =>
    Effect.gen(function* () {
      const { job: Part, work, end } = gated()
      yield* Layer.build(Layer.merge(Part.toLayer(work), fanOut(Part)))
      yield* Effect.andThen(Whole.start(["a", "b"]), end("a"))
      const { jobs } = yield* until(Part.list({ status: "succeeded" }), (page) => page.jobs.length > 0)
      expect((yield* reasonOf(Part.remove(jobs[0]!.id))).description).toMatch("until its parent has ended")
      const outside = Part.child("a", { key: "a" }) as Effect.Effect<void, unknown, Job.Jobs>
      expect((yield* reasonOf(outside)).description).toMatch("Only a job's work")
    }).pipe(Effect.scoped, Effect.provide(backend()))
  )
}

export const storedChildren = (database: Database) => {
  it.live(
    "a thousand children take few statements, and after a crash none starts twice and the sum does not fall",
    () =>
      Effect.gen(function* () {
        const Part = Job.make("Part", { payload: Schema.String })
        const runs: Array<string> = []
        const part = Part.toLayer(
          (item) => Sipper.fromEffect(Effect.suspend(() => (runs.push(item) > 100 ? Effect.never : Effect.void))),
          { concurrency: 50 }
        )
        const jobs = Layer.provideMerge(jobsOn(database()), collectLogs().layer)
        const { statements, layer } = recordStatements()
        const parent = yield* boot(fanOut(Part).pipe(Layer.provideMerge(jobs), Layer.provideMerge(layer)))
        const { use } = yield* boot(Layer.provideMerge(part, jobs))
        const id = yield* use(Whole.start(Array.makeBy(1000, String)))
        yield* use(until(Whole.get(id), ({ progress }) => progress?.completed === 100 && runs.length === 150))
        const about = (pattern: RegExp) => statements.filter((text) => pattern.test(text)).length
        expect(about(/^INSERT INTO sipper_jobs /)).toBeLessThanOrEqual(10)
        expect(about(/WHERE (parent =|name = \S+ AND id =)/)).toBeLessThanOrEqual(12)

        const figures: Array<number> = []
        yield* use(
          Effect.forkScoped(
            Sipper.runForEach(Whole.watch(id), ({ completed }) => Effect.sync(() => figures.push(completed)))
          )
        )
        statements.length = 0
        yield* use(crash("Whole"))
        yield* use(until(Whole.get(id), ({ attempt, status }) => attempt === 2 && status === "waiting"))
        yield* Effect.andThen(Effect.sleep(300), parent.stop)
        expect([new Set(figures), (yield* use(Whole.get(id))).progress?.completed]).toEqual([new Set([100]), 100])
        expect([about(/^INSERT INTO sipper_jobs /), about(/WHERE parent =/), runs.length]).toEqual([0, 1, 150])
      })
  )
}
