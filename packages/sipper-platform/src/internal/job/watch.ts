// All the watchers of a job in one process share one sipper, so a change is read and decoded once for all of them.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as RcMap from "effect/RcMap"
import * as Scope from "effect/Scope"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import { type JobError, jobError, notFound } from "./error.ts"
import type { Feed } from "./feed.ts"
import { find } from "./ids.ts"
import { orUnavailable } from "./outage.ts"
import { CurrentRun } from "./run/current.ts"
import type { Address, Definition, Service } from "./service.ts"
import { hasEnded, type State, type Store } from "./store/store.ts"
import { outcome, progressOf } from "./stored.ts"

interface Watch {
  readonly sipper: Sipper.Shared<unknown, unknown, unknown>
  readonly hadEnded: boolean
}

const follow = (job: Definition, feed: Feed, first: State): Sipper.Sipper<unknown, unknown, unknown> =>
  Sipper.gen(function* (sender: Sender<unknown>) {
    const next = yield* feed.follow(first.serial)
    // The job may have changed between the first read and now.
    if (!hasEnded(first.status)) feed.refresh(first.serial)
    let sent: string | null = null
    for (let state: State | undefined = first; state !== undefined; state = yield* next) {
      if (state.version < first.version) continue
      if (state.progress !== sent) {
        sent = state.progress
        const progress = yield* progressOf(job, sent)
        if (Option.isSome(progress)) yield* sender.send(progress.value)
      }
      if (hasEnded(state.status)) return yield* outcome(job, state)
    }
    return yield* notFound(job.name)
  }).pipe(Sipper.transform(Effect.scoped))

export const makeAttach = (store: Store, feed: Feed): Effect.Effect<Service["attach"], never, Scope.Scope> =>
  Effect.gen(function* () {
    const context = yield* Effect.context()

    const share = (address: Address) =>
      Effect.gen(function* () {
        // Whoever comes after a failure or the end reads anew, since the id may be another job's by then.
        const retire = Effect.suspend(() => RcMap.invalidate(shared, address))
        const row = yield* Effect.tapError(orUnavailable(find(store, address)), () => retire)
        const retireAtEnd = Effect.onExit((exit) => (Exit.hasInterrupts(exit) ? Effect.void : retire))
        const sipper = yield* Sipper.share(Sipper.transform(follow(address.job, feed, row), retireAtEnd))
        return { sipper, hadEnded: hasEnded(row.status) }
      })

    const shared: RcMap.RcMap<Address, Watch, JobError> = yield* RcMap.make({
      // The first watcher's services, such as its transaction, are not for the others.
      lookup: (address: Address) =>
        Effect.flatMap(Effect.scope, (scope) => share(address).pipe(Scope.provide(scope), Effect.setContext(context)))
    })

    return Effect.fnUntraced(function* (address) {
      if (yield* store.isBlocking)
        return yield* jobError("InvalidRequest", "On SQLite, a job cannot be watched inside a transaction")
      const joins = yield* RcMap.has(shared, address)
      // A read that was under way when this watcher came may be older than the job.
      const { sipper, hadEnded } = yield* Effect.retry(RcMap.get(shared, address), { times: joins ? 1 : 0 })
      const run = yield* CurrentRun
      // A shared sipper moves no bar when it is awaited, and a watch does.
      const watch = Sipper.make((sender: Sender<unknown>) => Sipper.run(sipper, sender))
      return run && !hadEnded ? Sipper.transform(watch, run.whileWaiting) : watch
    })
  })
