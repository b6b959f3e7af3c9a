// Jobs of several steps on three workers, under faults in a seeded order. CHAOS_SEED chooses another order. The seed
// fixes the jobs, the faults and the step that each fault waits for, but not how the processes interleave.
import { describe, expect, it } from "@effect/vitest"
import { Array, Effect, Fiber, Random, Schedule } from "effect"
import { Sipper } from "sipper"
import type * as Job from "sipper-platform/Job"
import { afterAll } from "vitest"
import { startPostgres } from "../postgres.ts"
import type { Event } from "./board.ts"
import { isPostgres } from "./connect.ts"
import { type Database, databaseOn, patiently, poll, sqlite, startFleet, type Worker } from "./fleet.ts"
import { Steps } from "./kinds.ts"
import { startProxy } from "./proxy.ts"
import { faultsOf } from "./verdict.ts"

const seed = process.env.CHAOS_SEED ?? "1"

const postgres = await startPostgres()
afterAll(postgres.stop)

type Fault = "kill" | "terminate" | "stall" | "freeze" | "reset" | "restart"

const stepsPerJob = 5
const jobsPerFault = 6

const pause = Effect.gen(function* () {
  const inside = yield* Random.nextIntBetween(0, 200)
  const after = (yield* Random.next) < 0.2 ? yield* Random.nextIntBetween(1, 600) : 0
  return { inside, after }
})

/** Each round starts some jobs, and brings its fault on the worker that runs a step of the first. */
const plan = (faults: ReadonlyArray<Fault>) =>
  Effect.flatMap(
    Random.shuffle(faults),
    Effect.forEach((fault, round) =>
      Effect.all({
        fault: Effect.succeed(fault),
        jobs: Effect.forEach(Array.range(1, jobsPerFault), (job) =>
          Effect.map(Effect.replicateEffect(pause, stepsPerJob), (pauses) => ({
            id: `${round}-${fault}-${job}`,
            pauses
          }))
        ),
        step: Random.nextIntBetween(0, stepsPerJob - 2),
        millis: Random.nextIntBetween(100, 900)
      })
    )
  ).pipe(Random.withSeed(seed))

const chaos = Effect.fnUntraced(function* (create: Database, leaseSeconds: number, faults: ReadonlyArray<Fault>) {
  const fleet = yield* startFleet(create, { lease: `${leaseSeconds} seconds`, kinds: ["Steps"], concurrency: 4 })
  const proxy = isPostgres(fleet.database) ? yield* startProxy(fleet.database) : undefined
  const workers = new Map<string, Worker>()
  let started = 0
  const addWorker = Effect.gen(function* () {
    const worker = yield* fleet.startWorker(`worker-${++started}`, { database: proxy?.database ?? fleet.database })
    workers.set(worker.name, worker)
  })
  const replace = (worker: Worker, end: Effect.Effect<unknown>) =>
    Effect.andThen(end, () => (workers.delete(worker.name), addWorker))
  const thawAfter = (worker: Worker, millis: number) => Effect.delay(worker.signal("SIGCONT"), millis)

  const bring = {
    kill: (worker) => replace(worker, worker.kill),
    terminate: (worker) => replace(worker, worker.terminate),
    // On SQLite the worker may hold the write lock during a stall.
    stall: (worker, millis) => Effect.andThen(worker.signal("SIGSTOP"), thawAfter(worker, millis)),
    freeze: (worker, millis) =>
      Effect.andThen(fleet.freeze(worker), thawAfter(worker, (leaseSeconds + 2) * 1000 + millis)),
    reset: (_, millis) => Effect.replicateEffect(Effect.delay(proxy?.reset ?? Effect.void, millis / 8), 8),
    restart: (_, millis) =>
      Effect.andThen(Effect.promise(postgres.shutDown), Effect.delay(Effect.promise(postgres.startAgain), millis))
  } satisfies Record<Fault, (worker: Worker, millis: number) => Effect.Effect<unknown, unknown>>

  /** A call may fail as `Unavailable`, and may then be repeated. */
  const call = <A, R>(effect: Effect.Effect<A, Job.JobError, R>) =>
    fleet.use(
      Effect.retry(effect, { while: ({ reason }) => reason._tag === "Unavailable", schedule: Schedule.spaced(100) })
    )

  yield* Effect.replicateEffect(addWorker, 3, { concurrency: 3 })
  const watchers = new Map<string, Fiber.Fiber<ReadonlyArray<string>, Job.JobError>>()
  for (const { fault, jobs, step, millis } of yield* plan(faults)) {
    for (const { id, pauses } of jobs) {
      yield* patiently(`the start of ${id}`, call(Steps.start({ pauses }, { id })))
      watchers.set(id, yield* Effect.forkChild(call(Sipper.output(Steps.watch(id)))))
    }
    const ran = yield* fleet.sees({ what: "ran", id: jobs[0]!.id, step })
    yield* bring[fault](workers.get(ran.at(-1)!.worker)!, millis)
  }

  const outputs = new Map<string, ReadonlyArray<string>>()
  for (const [id, watcher] of watchers) outputs.set(id, yield* patiently(`the end of ${id}`, Fiber.join(watcher)))
  const finalized = Effect.sync(() => new Set(fleet.events({ what: "ended" }).map(({ id }) => id)))
  yield* poll("every finalizer", finalized, ({ size }) => size === outputs.size)
  expect([...workers.values()].filter((worker) => worker.hasExited())).toEqual([])
  for (const worker of workers.values()) yield* worker.terminate

  const events = fleet.events()
  for (const [id, output] of outputs) {
    const own = events.filter((event) => event.id === id)
    expect(faultsOf(own, stepsPerJob, output), JSON.stringify(own)).toEqual([])
    expect(yield* call(Steps.get(id))).toMatchObject({ status: "succeeded", output })
  }
  expect(
    events.some(({ attempt }) => attempt > 1),
    "a crash hit a job"
  ).toBe(true)
})

const times = (count: number, ...faults: Array<Fault>) => Array.replicate(faults, count).flat()

describe.concurrent(`with the seed ${seed}, every job ends once and no finished step runs again`, () => {
  it.live("on SQLite", () => chaos(sqlite, 1, [...times(3, "kill", "terminate"), ...times(2, "stall", "freeze")]))

  it.live("on PostgreSQL", () =>
    chaos(databaseOn(postgres), 10, [...times(2, "kill", "reset", "restart"), "terminate", "stall", "freeze"])
  )
})

describe("the verdict", () => {
  /** Each line is a run, an event of the only step, and its value. */
  const judge = (...lines: Array<string>) => {
    const events = lines.map((line): Event => {
      const [run = "", what = "", value = ""] = line.split(" ")
      return { what, worker: "w", id: "a", attempt: 1, run, value, ...(what === "ended" ? {} : { step: 0 }) }
    })
    return faultsOf(events, 1, ["x", "end"])
  }
  const step = ["a reached", "a ran x", "a passed x"]
  const end = 'a ended ["x","end"]'

  it("allows a step that was cut short, a replay, and a run that was frozen on its way into the step", () => {
    expect(judge("b reached", "b ran y", ...step, end)).toEqual([])
    expect(judge(...step, end, "b reached", "b passed x", end)).toEqual([])
    expect(judge("b reached", ...step, "b ran y", end)).toEqual([])
  })

  it("finds each fault", () => {
    expect(judge(...step, "b reached", "b ran y", end)).toEqual(["step 0 ran again"])
    expect(judge(...step, "a ran y", end)).toEqual(["step 0 ran again"])
    expect(judge("b reached", "b ran y", ...step, "b passed y", end)).toEqual(["step 0 had another result"])
    expect(judge(end)).toEqual(["step 0 did not give the output"])
    expect(judge(...step, end, 'b ended ["x","other"]')).toEqual(["the job had another end"])
    expect(judge(...step)).toEqual(["the finalizer did not run"])
  })
})
