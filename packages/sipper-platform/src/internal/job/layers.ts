import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type { MigrationError } from "effect/sql/Migrator"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { WorkflowEngine } from "effect/workflow/WorkflowEngine"
import { makeCalls } from "./calls.ts"
import { makeMemoryDispatcher } from "./dispatch/memory.ts"
import { makePgBossDispatcher, shortestLeaseMillis } from "./dispatch/pgBoss.ts"
import { preparePgBoss } from "./dispatch/pgBossStart.ts"
import { makeSqliteDispatcher } from "./dispatch/sqlite.ts"
import { keepExpiring } from "./expiry.ts"
import { makeFeed } from "./feed.ts"
import type { Jobs } from "./model.ts"
import { makeReport } from "./outage.ts"
import type { Backend, Parts } from "./parts.ts"
import { makeEngine } from "./run/engine.ts"
import { JobsKey } from "./service.ts"
import { type ClusterOptions, toSettings } from "./settings.ts"
import { isPostgres, makeDatabase } from "./store/database.ts"
import { guardLibsql } from "./store/libsql.ts"
import { makeMemoryStore } from "./store/memory.ts"
import { migrate } from "./store/migrations.ts"
import { makeSqlStore } from "./store/sql.ts"
import { type Listeners, makeUpdates } from "./updates.ts"
import { makeAttach } from "./watch.ts"
import { makeWorkers } from "./worker/workers.ts"

const makeServices = (backend: Backend): Effect.Effect<Context.Context<Jobs | WorkflowEngine>, never, Scope.Scope> =>
  Effect.gen(function* () {
    const { store, dispatcher, fleet } = backend
    const feed = yield* makeFeed(store, fleet && "200 millis")
    const listeners: Listeners = { onOffer: () => {}, onWakeAt: () => {} }
    const updates = yield* makeUpdates(store, dispatcher, feed, listeners)
    const parts: Parts = { ...backend, feed, listeners, updates }
    const engine = makeEngine(parts)
    const serve = yield* makeWorkers(parts, engine)
    yield* Effect.forkScoped(keepExpiring(store))
    const jobs = JobsKey.of({ ...makeCalls(parts), attach: yield* makeAttach(store, feed), serve })
    return Context.add(Context.make(JobsKey, jobs), WorkflowEngine, engine)
  })

export const makeLayerCluster = (
  options: ClusterOptions
): Layer.Layer<Jobs | WorkflowEngine, MigrationError | SqlError, SqlClient> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const sql = (yield* SqlClient).withoutTransforms()
      const wanted = toSettings(options)
      const leaseMillis = Math.max(wanted.leaseMillis, isPostgres(sql) ? shortestLeaseMillis : 0)
      const pgBoss = isPostgres(sql) ? yield* preparePgBoss(sql) : undefined
      yield* guardLibsql(sql)
      yield* migrate(sql)
      const database = makeDatabase(sql, leaseMillis, makeReport())
      const store = makeSqlStore(database)
      const dispatcher = pgBoss
        ? yield* makePgBossDispatcher(database, pgBoss, leaseMillis)
        : makeSqliteDispatcher(database, leaseMillis)
      return yield* makeServices({ store, dispatcher, fleet: store, settings: { ...wanted, leaseMillis } })
    })
  )

export const makeLayerMemory = (): Layer.Layer<Jobs | WorkflowEngine> =>
  Layer.effectContext(
    Effect.suspend(() =>
      makeServices({ store: makeMemoryStore(), dispatcher: makeMemoryDispatcher(), settings: toSettings({}) })
    )
  )
