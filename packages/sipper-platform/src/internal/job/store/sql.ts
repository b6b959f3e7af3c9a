import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { SqlError } from "effect/sql/SqlError"
import type { Fragment } from "effect/sql/Statement"
import { hasEnded, type Row, type State, type Status, type Store, StoreError } from "./store.ts"
import type { Transactions } from "./transactions.ts"

// A driver gives a BIGINT as a number, a bigint or a string.
const toState = (row: SqlRow): State => ({
  serial: Number(row.serial),
  version: Number(row.version),
  run: Number(row.run),
  status: row.status as Status,
  progress: row.progress as string | null,
  result: row.result as string | null,
  defect: row.defect as string | null,
  finalizers: Number(row.finalizers)
})

const toRow = (row: SqlRow): Row => ({
  ...toState(row),
  name: row.name as string,
  id: row.id as string,
  owner: row.owner as string | null,
  executionId: row.execution_id as string,
  payload: row.payload as string,
  createdAt: Number(row.created_at),
  retentionMillis: Number(row.retention_millis)
})

type Query = Effect.Effect<ReadonlyArray<SqlRow>, SqlError>

/** The statements have no spans, as the engine's have none: the polling would bury a trace. */
const all = <A>(read: (row: SqlRow) => A, query: Query): Effect.Effect<Array<A>, StoreError> =>
  query.pipe(
    Effect.mapBoth({ onSuccess: (rows) => rows.map(read), onFailure: (cause) => new StoreError({ cause }) }),
    Effect.withTracerEnabled(false)
  )

const one = <A>(read: (row: SqlRow) => A, query: Query): Effect.Effect<A | undefined, StoreError> =>
  Effect.map(all(read, query), (rows) => rows[0])

export const makeSqlStore = (sql: SqlClient, { together }: Transactions): Store => {
  const stateColumns = sql.literal("serial, version, run, status, progress, result, defect, finalizers")
  const rowColumns = sql`${stateColumns}, name, id, owner, execution_id, payload, created_at, retention_millis`
  const notEnded = sql.literal("(status = 'queued' OR status = 'running')")
  const nothing = sql.literal("")
  // The numbers are our own. They are in the text because a statement's parameters are limited.
  const among = (serials: ReadonlyArray<number>): Fragment => sql.literal(`serial IN (${serials.join(",")})`)
  const update = (serial: number, set: Fragment, where: Fragment, columns: Fragment = stateColumns): Query =>
    sql`UPDATE sipper_jobs SET version = version + 1, ${set} WHERE serial = ${serial} AND ${where} RETURNING ${columns}`

  return {
    insert: ({ name, id, owner, executionId, payload, createdAt, retentionMillis }) =>
      one(
        (row) => Number(row.serial),
        sql`INSERT INTO sipper_jobs (name, id, owner, execution_id, payload, created_at, retention_millis)
            VALUES (${name}, ${id}, ${owner}, ${executionId}, ${payload}, ${createdAt}, ${retentionMillis})
            ON CONFLICT (name, id) DO NOTHING RETURNING serial`
      ),
    find: (name, id) => one(toRow, sql`SELECT ${rowColumns} FROM sipper_jobs WHERE name = ${name} AND id = ${id}`),
    read: (serial) => one(toRow, sql`SELECT ${rowColumns} FROM sipper_jobs WHERE serial = ${serial}`),
    list: (name, { owner, status, before, limit }) =>
      all(
        toRow,
        sql`SELECT ${rowColumns} FROM sipper_jobs WHERE name = ${name}
            ${owner === undefined ? nothing : sql`AND owner = ${owner}`}
            ${status === undefined ? nothing : sql`AND status = ${status}`}
            ${before === undefined ? nothing : sql`AND serial < ${before}`}
            ORDER BY serial DESC LIMIT ${limit}`
      ),
    versions: (serials) =>
      all(
        (row) => ({ serial: Number(row.serial), version: Number(row.version) }),
        sql`SELECT serial, version FROM sipper_jobs WHERE ${among(serials)}`.unprepared
      ),
    states: (serials) => all(toState, sql`SELECT ${stateColumns} FROM sipper_jobs WHERE ${among(serials)}`.unprepared),
    claim: (serial) =>
      together(one(toRow, update(serial, sql`status = 'running', run = run + 1`, notEnded, rowColumns))),
    requeue: (serial) => one(toState, update(serial, sql`status = 'queued'`, sql`status = 'running'`)),
    write: (serial, run, { status, progress = null, result = null, defect = null, finalizers }, now) =>
      one(
        toState,
        update(
          serial,
          sql`status = ${status}, progress = COALESCE(${progress}, progress), result = ${result}, defect = ${defect},
              finalizers = ${finalizers}
              ${hasEnded(status) ? sql`, expires_at = retention_millis + ${now}` : nothing}`,
          sql`status = 'running' AND run = ${run}`
        )
      ).pipe(together),
    cancel: (serial, now) =>
      one(toState, update(serial, sql`status = 'cancelled', expires_at = retention_millis + ${now}`, notEnded)),
    finalized: (serial) => one(toState, update(serial, sql`finalizers = 0`, sql`NOT ${notEnded}`)),
    expired: (now, limit) =>
      all(
        (row) => ({ serial: Number(row.serial), executionId: row.execution_id as string }),
        sql`SELECT serial, execution_id FROM sipper_jobs WHERE expires_at <= ${now} ORDER BY expires_at LIMIT ${limit}`
      ),
    remove: (serials) => Effect.asVoid(all(() => {}, sql`DELETE FROM sipper_jobs WHERE ${among(serials)}`.unprepared))
  }
}
