// The jobs that the server knows. Each is one run, which `Sipper.share` lets any number watch.
import { Effect, Option, Scope } from "effect"
import { randomUUID } from "node:crypto"
import { type Progress, Sipper } from "sipper"
import type { Film, JobFailed } from "./protocol.ts"

export type Job = Sipper.Sipper<Film, Progress.Progress, JobFailed>

const maxJobs = 1000
const keptAfterEnd = "10 minutes"

export const makeJobs = Effect.gen(function* () {
  // A job belongs to the server's scope, so it outlives the request that started it.
  const serverScope = yield* Effect.scope
  const jobs = new Map<string, Job & { readonly interrupt: Effect.Effect<void> }>()

  /** Gives the new job's id, or `None` when the server holds too many. */
  const start = Effect.fnUntraced(function* (work: Job) {
    if (jobs.size >= maxJobs) return Option.none()
    const id = randomUUID()
    const scope = yield* Scope.fork(serverScope)
    const job = yield* Scope.provide(Sipper.share(work), scope)
    jobs.set(id, job)
    yield* Effect.exit(job).pipe(
      Effect.andThen(Effect.sleep(keptAfterEnd)),
      Effect.andThen(Effect.sync(() => jobs.delete(id))),
      Scope.use(scope),
      Effect.forkIn(serverScope)
    )
    return Option.some(id)
  }, Effect.uninterruptible)

  return { start, find: (id: string) => jobs.get(id) }
})
