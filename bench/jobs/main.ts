// Jobs on SQLite and PostgreSQL: how many a second, what watchers cost, and how `list` grows.
// It needs Node 24, and Debian's postgresql and redis-server. Each file says how it measures.
import { startPostgres } from "../../e2e/postgres.ts"
import { onPostgres, onSqlite } from "./engines.ts"
import { measureList } from "./list.ts"
import { measureThroughput } from "./throughput.ts"
import { measureWatchers } from "./watchers.ts"

const postgres = await startPostgres()
try {
  const engines = { SQLite: onSqlite, PostgreSQL: onPostgres(postgres) }
  await measureThroughput(engines)
  await measureWatchers(engines)
  await measureList(engines)
} finally {
  await postgres.stop()
}
