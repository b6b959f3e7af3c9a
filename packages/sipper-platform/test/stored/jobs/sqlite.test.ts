import { Effect, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { sqlite } from "../../job/backends.ts"
import { describeReleasedJobs } from "./suite.ts"

/** A driver takes one statement at a time, and makes its own transactions. No value in the dump holds a line break. */
const load = Effect.fnUntraced(function* (dump: string) {
  const sql = yield* SqlClient.SqlClient
  const statements = dump.split(/;\r?\n/).filter((statement) => /^(CREATE|INSERT|DELETE) /.test(statement))
  yield* sql.withTransaction(Effect.forEach(statements, (statement) => sql.unsafe(statement)))
})

describeReleasedJobs("sqlite", (dump) => Layer.provideMerge(Layer.effectDiscard(load(dump)), sqlite()))
