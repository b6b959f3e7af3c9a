import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type { MigrationError } from "effect/sql/Migrator"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import { WorkflowEngine } from "effect/workflow/WorkflowEngine"
import { makeControls } from "./calls/control.ts"
import { makeCron } from "./calls/cron.ts"
import { loadCursors } from "./calls/cursor.ts"
import { makeReads } from "./calls/read.ts"
import { makeStarts } from "./calls/start.ts"
import { makeWatches } from "./calls/watch.ts"
import { makeAttachList } from "./calls/watchList.ts"
import { makeMemoryDispatcher } from "./dispatch/memory.ts"
import { makePgBossDispatcher, shortestLeaseMillis } from "./dispatch/pgBoss.ts"
import { preparePgBoss } from "./dispatch/pgBossStart.ts"
import { makeSqliteDispatcher } from "./dispatch/sqlite.ts"
import { makeEvents } from "./events.ts"
import { keepExpiring } from "./expiry.ts"
import { feedInterval, makeFeed } from "./feed.ts"
import type { Jobs } from "./model.ts"
import { keepCancellingOrphans } from "./orphans.ts"
import { makeReport, persistently } from "./outage.ts"
import type { Backend, Parts } from "./parts.ts"
import { makeEngine } from "./run/engine.ts"
import { JobsKey } from "./service.ts"
import { type ClusterOptions, toSettings } from "./settings.ts"
import { isPostgres, makeDatabase } from "./store/database.ts"
import { guardLibsql } from "./store/libsql.ts"
import { makeMemoryStore } from "./store/memory.ts"
import { migrate } from "./store/migrations.ts"
import { makeSqlStore } from "./store/sql.ts"
import { makeUpdates } from "./updates.ts"
import { makeVersions } from "./versions.ts"
import { makeWorkers } from "./worker/workers.ts"

const makeServices = (backend: Backend): Effect.Effect<Context.Context<Jobs | WorkflowEngine>, never, Scope.Scope> =>
  Effect.gen(function* () {
    const { store, fleet } = backend
    const feed = yield* makeFeed(store, fleet && feedInterval)
    const events = makeEvents()
    const versions = yield* makeVersions(store)
    const updates = yield* makeUpdates(backend, feed, versions, events)
    const parts: Parts = { ...backend, feed, events, versions, updates }
    const engine = makeEngine(parts)
    // What is made later closes sooner, and a stopping worker's jobs may still end.
    yield* Effect.forkScoped(keepCancellingOrphans(parts))
    // The workers of this process get a second to say that they have an `onExpire`.
    yield* Effect.forkScoped(Effect.delay(keepExpiring(store), fleet ? "1 second" : 0))
    const jobs = JobsKey.of({
      ...makeStarts(parts),
      ...makeReads(parts, yield* persistently(loadCursors(store.facts))),
      ...makeControls(parts),
      ...(yield* makeWatches(store, feed)),
      attachList: yield* makeAttachList(parts),
      cron: makeCron(parts),
      serve: yield* makeWorkers(parts, engine)
    })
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
