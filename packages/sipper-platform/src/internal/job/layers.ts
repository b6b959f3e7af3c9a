import * as Clock from "effect/Clock"
import * as ClusterWorkflowEngine from "effect/cluster/ClusterWorkflowEngine"
import * as MessageStorage from "effect/cluster/MessageStorage"
import * as RunnerHealth from "effect/cluster/RunnerHealth"
import * as Runners from "effect/cluster/Runners"
import * as RunnerStorage from "effect/cluster/RunnerStorage"
import * as Sharding from "effect/cluster/Sharding"
import * as ShardingConfig from "effect/cluster/ShardingConfig"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { MigrationError } from "effect/sql/Migrator"
import { SqlClient } from "effect/sql/SqlClient"
import type { SqlError } from "effect/sql/SqlError"
import type { WorkflowEngine } from "effect/workflow/WorkflowEngine"
import { makeCalls } from "./calls.ts"
import { type Engine, makeEngine } from "./engine.ts"
import { makeFeed } from "./feed.ts"
import type { Jobs } from "./model.ts"
import { persistently } from "./outage.ts"
import { JobsKey } from "./service.ts"
import { makeMemoryStore } from "./store/memory.ts"
import { migrate } from "./store/migrations.ts"
import { makeSqlStore } from "./store/sql.ts"
import type { Store, StoreError } from "./store/store.ts"
import { makeTransactions, noTransactions, type Transactions } from "./store/transactions.ts"
import { makeAttach } from "./watch.ts"
import { makeWorkers } from "./workers.ts"

/** The engine's rows go first, so that a crash leaves none that no job points to. */
const deleteExpired = (store: Store, engine: Engine): Effect.Effect<void, StoreError> =>
  Effect.gen(function* () {
    const now = yield* Clock.currentTimeMillis
    while (true) {
      const expired = yield* store.expired(now, 500)
      if (expired.length === 0) return
      for (const { executionId } of expired) yield* engine.forget(executionId)
      yield* store.remove(expired.map(({ serial }) => serial))
    }
  })

const makeService = <E>(
  store: Store,
  transactions: Transactions,
  kept: "in memory" | "in a database",
  prepare: Effect.Effect<void, E>
) =>
  Effect.gen(function* () {
    const engine = yield* makeEngine(transactions)
    const feed = yield* makeFeed(store, kept === "in memory" ? undefined : "200 millis")
    const { serve, handle } = yield* makeWorkers({ store, feed, engine })
    // The engine's memory storage is a list that it reads through for each message, so it is kept short.
    const handleAndForget: typeof handle = (delivery) =>
      Effect.andThen(handle(delivery), Effect.orDie(engine.forget(delivery.executionId)))
    // This comes first, because the cluster is reading its messages already. No job runs before this layer is built.
    yield* engine.register(kept === "in memory" ? handleAndForget : handle)
    yield* prepare
    const expire = Effect.andThen(persistently(deleteExpired(store, engine)), Effect.sleep("1 minute"))
    yield* Sharding.Sharding.use((sharding) => sharding.registerSingleton("sipper/Job/expiry", Effect.forever(expire)))
    return JobsKey.of({
      ...makeCalls(store, feed, engine),
      attach: yield* makeAttach(store, feed, transactions),
      serve
    })
  })

export const makeLayerCluster = (): Layer.Layer<
  Jobs | WorkflowEngine,
  MigrationError | SqlError,
  Sharding.Sharding | MessageStorage.MessageStorage | SqlClient
> =>
  Effect.gen(function* () {
    const sql = (yield* SqlClient).withoutTransforms()
    const transactions = makeTransactions(sql, yield* MessageStorage.MessageStorage)
    return yield* makeService(makeSqlStore(sql, transactions), transactions, "in a database", migrate(sql))
  }).pipe(Layer.effect(JobsKey), Layer.provideMerge(ClusterWorkflowEngine.layer))

/** The same engine as on a cluster, so that a test sees what production will. */
export const makeLayerMemory = (): Layer.Layer<Jobs | WorkflowEngine> => {
  const oneRunner = Sharding.layer.pipe(
    Layer.provide(Runners.layerNoop),
    Layer.provideMerge(MessageStorage.layerMemory),
    Layer.provide([RunnerStorage.layerMemory, RunnerHealth.layerNoop]),
    // No other runner will come, and the default intervals would make a long step of a `TestClock` slow.
    Layer.provide(
      ShardingConfig.layer({
        shardsPerGroup: 1,
        maxResidentEntities: "unbounded",
        refreshAssignmentsInterval: "1 day",
        runnerHealthCheckInterval: "1 day",
        shardLockRefreshInterval: "1 day",
        shardLockExpiration: "3 days"
      })
    )
  )
  const layer = Effect.suspend(() => makeService(makeMemoryStore(), noTransactions, "in memory", Effect.void)).pipe(
    Layer.effect(JobsKey),
    Layer.provideMerge(ClusterWorkflowEngine.layer),
    Layer.provide(oneRunner)
  )
  // `fresh` keeps its parts apart from a cluster of the user's, and `suspend` has the whole built once in a program.
  return Layer.suspend(() => Layer.fresh(layer))
}
