// The processes that share an SQLite file are on one machine, so its clock times the leases.
import * as Effect from "effect/Effect"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { Statement } from "effect/sql/Statement"
import { among, makeColumns } from "../store/columns.ts"
import type { Database } from "../store/database.ts"
import type { StoreEffect } from "../store/store.ts"
import type { Dispatcher, Offer, Ticket } from "./dispatcher.ts"

export const makeSqliteDispatcher = ({ sql, query, atomically }: Database, leaseMillis: number): Dispatcher => {
  const columns = makeColumns<Offer>(sql, {
    serial: "bigint",
    id: "text",
    queue: "text",
    rank: "bigint"
  })
  const all = (statement: () => Statement<SqlRow>): StoreEffect<Array<Offer>> =>
    Effect.suspend(() => Effect.map(query(statement()), (rows) => rows.map(columns.read)))
  const lease = () => sql`UPDATE sipper_job_tickets SET lease_until = ${Date.now() + leaseMillis}`
  const these = (tickets: ReadonlyArray<Ticket>) =>
    sql`${among(
      sql,
      "serial",
      tickets.map(({ serial }) => serial)
    )}
        AND id IN (SELECT value FROM json_each(${JSON.stringify(tickets.map(({ id }) => id))}))`

  return {
    offer: (tickets) =>
      Effect.asVoid(
        query(sql`INSERT OR REPLACE INTO sipper_job_tickets (${columns.names}) SELECT * FROM ${columns.given(tickets)}`)
      ),
    take: (queue, count) =>
      all(
        () => sql`${lease()} WHERE serial IN (
                    SELECT serial FROM sipper_job_tickets WHERE queue = ${queue} AND lease_until IS NULL
                    ORDER BY rank DESC, position LIMIT ${count}
                  ) RETURNING ${columns.names}`
      ),
    drop: (tickets) => Effect.asVoid(query(sql`DELETE FROM sipper_job_tickets WHERE ${these(tickets)}`)),
    leases: {
      renew: (tickets) =>
        Effect.map(
          atomically(all(() => sql`${lease()} WHERE ${these(tickets)} RETURNING ${columns.names}`)),
          (renewed) => {
            const ids = new Set(renewed.map(({ id }) => id))
            return tickets.filter(({ id }) => !ids.has(id))
          }
        ),
      // The time is read before the wait for the file's lock, since nobody can renew a lease during that wait.
      reap: (handle) =>
        Effect.suspend(() => {
          const lapsed = sql`SELECT ${columns.names} FROM sipper_job_tickets WHERE lease_until < ${Date.now()} LIMIT 1000`
          return atomically(
            Effect.tap(
              all(() => lapsed),
              handle
            )
          ).pipe(Effect.asVoid)
        })
    }
  }
}
