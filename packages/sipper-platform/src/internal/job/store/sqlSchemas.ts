// The table `sipper_job_schemas`.
import * as Effect from "effect/Effect"
import { makeColumns, serialOf } from "./columns.ts"
import type { Database } from "./database.ts"
import type { Schemas, SchemaVersion } from "./store.ts"

export const makeSqlSchemas = ({ sql, query, atomically }: Database): Schemas => {
  const { read } = makeColumns<SchemaVersion>(sql, {
    version: "bigint",
    digest: "text",
    addedAt: "bigint",
    servedUntil: "bigint"
  })
  return {
    read: (name) =>
      Effect.map(
        query(sql`SELECT serial AS version, digest, added_at, served_until FROM sipper_job_schemas
                  WHERE name = ${name} ORDER BY serial`),
        (rows) => rows.map(read)
      ),
    add: (name, digest, now) =>
      Effect.map(
        query(
          sql`INSERT INTO sipper_job_schemas (name, digest, added_at) VALUES (${name}, ${digest}, ${now}) RETURNING serial`
        ),
        ([added]) => serialOf(added!)
      ),
    serve: (version, change, now, until) => {
      // Workers that were killed are never counted out, so the count starts again once all have been silent.
      const workers = sql`(CASE WHEN served_until > ${now} THEN workers + ${change} ELSE ${Number(change >= 0)} END)`
      return Effect.asVoid(
        atomically(
          query(sql`UPDATE sipper_job_schemas
                    SET workers = ${workers},
                        served_until = CASE WHEN ${workers} > 0 THEN CAST(${until} AS BIGINT) ELSE CAST(${now} AS BIGINT) END
                    WHERE serial = ${version}`)
        )
      )
    }
  }
}
