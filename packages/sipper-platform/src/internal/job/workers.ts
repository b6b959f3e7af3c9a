// A worker is what `toLayer` adds to a process: the work for one kind of job, its services and its concurrency. A job
// that the engine delivers waits for its worker, and for a free place in it.
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import { ParentSpan } from "effect/Tracer"
import { WorkflowEngine, WorkflowInstance } from "effect/workflow/WorkflowEngine"
import { exitWithin, withFinalActivities, withScopedActivities } from "./activities.ts"
import type { Delivery } from "./engine.ts"
import { persistently } from "./outage.ts"
import { type Left, type Parts, runOnce } from "./run.ts"
import type { Definition, Service, Work } from "./service.ts"

interface Worker {
  readonly job: Definition
  readonly work: Work
  readonly context: Context.Context<WorkflowEngine>
  readonly places: Semaphore.Semaphore
  /** Holds the runs, and closes with the worker's layer. */
  readonly scope: Scope.Scope
}

export interface Workers {
  readonly serve: Service["serve"]
  /** Returns when the job has ended. */
  readonly handle: (delivery: Delivery) => Effect.Effect<void, never, WorkflowInstance>
}

/** Waits for a place, runs the job, and gives what is left to do. */
const takeTurn = (
  parts: Parts,
  { job, work, context, places }: Worker,
  { serial, executionId }: Delivery
): Effect.Effect<Left, never, WorkflowInstance> =>
  Effect.gen(function* () {
    const run = Effect.suspend((): Effect.Effect<Left, never, WorkflowInstance> =>
      parts.engine.isLocal(executionId)
        ? Effect.provideContext(runOnce(parts, job, work, serial), context)
        : Effect.succeed("more")
    )
    const ranAtOnce = yield* places.withPermitsIfAvailable(1)(run)
    if (Option.isSome(ranAtOnce)) return ranAtOnce.value
    // A job that lost its runner is still stored as running, though it now waits.
    const requeue = yield* Effect.forkChild(persistently(parts.store.requeue(serial)))
    return yield* places.withPermit(Effect.andThen(Fiber.join(requeue), run))
  })

export const makeWorkers = (parts: Parts): Effect.Effect<Workers, never, WorkflowEngine | Scope.Scope> =>
  Effect.gen(function* () {
    const layerScope = yield* Effect.scope
    // No job has this serial, so it is the cheapest of reads.
    const databaseAnswers = persistently(parts.store.read(0))
    const workflowEngine = withFinalActivities(
      withScopedActivities(yield* WorkflowEngine, databaseAnswers),
      parts.engine.isLocal
    )
    const workers = new Map<string, Deferred.Deferred<Worker>>()

    const slotFor = (name: string): Deferred.Deferred<Worker> => {
      const slot = workers.get(name) ?? Deferred.makeUnsafe<Worker>()
      workers.set(name, slot)
      return slot
    }

    const awaitWorker = (name: string): Effect.Effect<Worker> =>
      Effect.gen(function* () {
        const isFirst = !workers.has(name)
        const slot = slotFor(name)
        if (isFirst) {
          const warn = Effect.logWarning(`${name} jobs are waiting, because this runner was not given their toLayer`)
          yield* Effect.forkIn(Effect.raceFirst(Deferred.await(slot), Effect.delay(warn, "5 seconds")), layerScope)
        }
        return yield* Deferred.await(slot)
      })

    const serve: Service["serve"] = (job, work, concurrency) =>
      Effect.gen(function* () {
        const slot = slotFor(job.name)
        if (Deferred.isDoneUnsafe(slot))
          return yield* Effect.die(new Error(`Two layers do the work of ${job.name} jobs`))
        const context = (yield* Effect.context()).pipe(
          Context.omit(Scope.Scope, ParentSpan, WorkflowInstance),
          Context.add(WorkflowEngine, workflowEngine)
        )
        // All runs stop together, or a waiting one would take the place of one that has stopped.
        const scope = yield* Scope.fork(yield* Effect.scope, "parallel")
        yield* Effect.addFinalizer(() => Effect.sync(() => workers.set(job.name, Deferred.makeUnsafe())))
        yield* Deferred.succeed(slot, { job, work, context, scope, places: Semaphore.makeUnsafe(concurrency) })
      })

    const handle: Workers["handle"] = (delivery) =>
      Effect.gen(function* () {
        while (true) {
          const worker = yield* awaitWorker(delivery.name)
          const exit = yield* exitWithin(worker.scope, takeTurn(parts, worker, delivery))
          if (Exit.isFailure(exit) && worker.scope.state._tag === "Closed") continue
          if ((yield* exit) === "nothing") return
          // The job seems to be another runner's, or its finalizers need a replay. To return would tell the engine that
          // it has ended, so this tries again until the engine takes it away. The other runner may be the stale one.
          yield* Effect.sleep("1 second")
        }
      })

    return { serve, handle }
  })
