import { Cause, Deferred, Effect, Exit, Layer, Logger, Queue, Schema, Scope, Stream } from "effect"
import { SqlClient, Statement } from "effect/sql"
import { type Sender, Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { processName } from "../../src/internal/job/host/node.ts"

export class Quota extends Schema.TaggedError<Quota>()("Quota", { limit: Schema.Int }) {}

export const Export = Job.make("Export", {
  payload: { file: Schema.String },
  progress: Schema.Int,
  output: Schema.String,
  error: Quota
})

export const echo = Export.toLayer(({ file }) => Sipper.succeed(file))

/** One run of `Export`, which does only what the test tells it to. */
export interface Puppet extends Job.Run<number> {
  readonly file: string
  readonly send: (progress: number) => Effect.Effect<void>
  readonly end: (result: Effect.Effect<string, Quota>) => Effect.Effect<unknown>
  /** Waits for its finalizer. */
  readonly stopped: Effect.Effect<void>
}

export const puppets = (options?: { readonly concurrency: number }) => {
  const runs = Effect.runSync(Queue.unbounded<Puppet>())
  const started: Array<string> = []
  const layer = Export.toLayer(
    ({ file }, run) =>
      Sipper.gen(function* ({ send }: Sender.Sender<number>) {
        const result = yield* Deferred.make<string, Quota>()
        const stopped = yield* Deferred.make<void>()
        yield* Effect.addFinalizer(() => Deferred.succeed(stopped, undefined))
        started.push(file)
        const end = (effect: Effect.Effect<string, Quota>) => Deferred.completeWith(result, effect)
        yield* Queue.offer(runs, { ...run, file, send, end, stopped: Deferred.await(stopped) })
        return yield* Deferred.await(result)
      }),
    options
  )
  return { layer, started, next: Queue.take(runs) }
}

/** Repeats an effect until its value passes. The test's own timeout ends a wait in vain. */
export const until = <A, E, R>(effect: Effect.Effect<A, E, R>, passes: (value: A) => boolean): Effect.Effect<A, E, R> =>
  Effect.flatMap(effect, (value) => (passes(value) ? Effect.succeed(value) : Effect.delay(until(effect, passes), 10)))

/** Waits until a watcher sees this event. */
export const sees = <E, R>(watch: Stream.Stream<number, E, R>, progress: number) =>
  Stream.runDrain(Stream.takeUntil(watch, (event) => event === progress))

/** The reason of the `JobError` that an effect must fail with. */
export const reasonOf = <A, E, R>(effect: Effect.Effect<A, E, R>) =>
  Effect.flatMap(Effect.flip(effect), (error) =>
    error instanceof Job.JobError ? Effect.succeed(error.reason) : Effect.die(error)
  )

export const count = (table: string) =>
  SqlClient.SqlClient.use((sql) => Effect.map(sql`SELECT COUNT(*) AS n FROM ${sql(table)}`, ([row]) => Number(row?.n)))

export const collectLogs = () => {
  const lines: Array<string> = []
  const logger = Logger.make(
    ({ message, cause }) => void lines.push(`${String(message)} ${Cause.pretty(cause)}`.trim())
  )
  return { lines, layer: Logger.layer([logger]) }
}

/** Builds a layer as a process of its own would: it shares nothing with others, and `stop` is its orderly shutdown. */
export const boot = <A, E, R>(layer: Layer.Layer<A, E, R>) =>
  Effect.gen(function* () {
    const scope = yield* Scope.fork(yield* Effect.scope)
    const context = yield* Layer.buildWithMemoMap(layer, yield* Layer.makeMemoMap, scope)
    return { use: Effect.provideContext(context), stop: Scope.close(scope, Exit.void) }
  })

/** Records the text of each statement. */
export const recordStatements = () => {
  const statements: Array<string> = []
  const layer = Layer.succeed(Statement.CurrentTransformer, (statement) =>
    Effect.sync(() => (statements.push(statement.compile()[0]), statement))
  )
  return { statements, layer }
}

/** A kind whose runs last until the test ends them. Each has a text as its payload. */
export const gated = (limit?: { total?: number; perOwner?: number }) => {
  const job = Job.make("Gated", { limit, payload: Schema.String })
  const started: Array<string> = []
  const running = new Map<string, Deferred.Deferred<void>>()
  const work = (name: string) =>
    Effect.suspend(() => {
      started.push(name)
      return Deferred.await(running.set(name, Deferred.makeUnsafe()).get(name)!)
    }).pipe(Effect.ensuring(Effect.sync(() => running.delete(name))), Sipper.fromEffect)
  const end = (name: string) =>
    Effect.andThen(
      until(Effect.void, () => running.has(name)),
      () => Deferred.succeed(running.get(name)!, undefined)
    )
  return { job, work, started, running, end, hasStarted: (n: number) => until(Effect.void, () => started.length >= n) }
}

export const hasStatus = <I, A, P, E>(job: Job.Job<string, I, A, P, E>, id: string, wanted: Job.Status) =>
  until(job.get(id), ({ status }) => status === wanted)

/** An earlier process that had this one's id. */
const deadWorker = processName().replace(/\d+$/, "0")

/** Makes it look as if the jobs that a worker holds were in a process that has died. The version stays, so no run knows. */
export const crash = (name = "%") =>
  SqlClient.SqlClient.use(
    (sql) => sql`UPDATE sipper_jobs SET worker = ${deadWorker} WHERE worker IS NOT NULL AND name LIKE ${name}`
  )
