// Jobs on SQLite and PostgreSQL: how many a second, how soon one begins, how a claim and `list` grow, and what limits,
// children and watchers cost.
// It needs Node 24, and Debian's postgresql and redis-server. Each file says how it measures.
// To print only some tables, name them: pnpm example bench/jobs/main.ts throughput latency
import { startPostgres } from "../../e2e/postgres.ts"
import { measureChildren } from "./children.ts"
import { measureClaim } from "./claim.ts"
import { engineOn, postgresDatabase, sqliteDatabase } from "./engines.ts"
import { measureLatency } from "./latency.ts"
import { measureList } from "./list.ts"
import { measureOwners } from "./owners.ts"
import { baseline, type Case } from "./queues.ts"
import { redisDatabase } from "./redis.ts"
import { measureThroughput } from "./throughput.ts"
import { measureWatchers } from "./watchers.ts"

const postgres = await startPostgres()
const database = postgresDatabase(postgres)
const engines = { SQLite: engineOn(sqliteDatabase), PostgreSQL: engineOn(database) }

const cases: Record<string, Case> = {
  "`Job` on PostgreSQL": { queue: "job", database },
  "`Job` on SQLite": { queue: "job", database: sqliteDatabase },
  [baseline]: { queue: "graphile", database },
  "pg-boss": { queue: "pgBoss", database },
  "BullMQ, default Redis": { queue: "bullmq", database: redisDatabase() }
}

const tunings: Record<string, Case> = {
  "BullMQ, flushed Redis": {
    queue: "bullmq",
    database: redisDatabase("--appendonly", "yes", "--appendfsync", "always")
  },
  "graphile-worker, batching": { queue: "graphileBatching", database }
}

const tables: Record<string, () => Promise<void>> = {
  throughput: () => measureThroughput({ ...cases, ...tunings }),
  latency: () => measureLatency(cases),
  claim: () => measureClaim(engines),
  owners: () => measureOwners(engines),
  children: () => measureChildren(engines),
  watchers: () => measureWatchers(engines),
  list: () => measureList(engines)
}

try {
  const [known, asked] = [Object.keys(tables), process.argv.slice(2)]
  const unknown = asked.filter((name) => !known.includes(name))
  if (unknown.length > 0) {
    console.error(`No table is named ${unknown.join(", ")}. The tables are ${known.join(", ")}.`)
    process.exitCode = 2
  } else {
    for (const name of asked.length > 0 ? asked : known) await tables[name]?.()
  }
} finally {
  await postgres.stop()
}
