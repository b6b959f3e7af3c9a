import * as Effect from "effect/Effect"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { Fragment, Statement } from "effect/sql/Statement"
import * as Struct from "effect/Struct"
import * as Columns from "./columns.ts"
import { type Database, isPostgres } from "./database.ts"
import { makeSqlChanges } from "./sqlChanges.ts"
import { makeSqlFacts } from "./sqlFacts.ts"
import { makeSqlLimits } from "./sqlLimits.ts"
import { makeSqlLists } from "./sqlLists.ts"
import { makeSqlSchemas } from "./sqlSchemas.ts"
import { makeSqlSteps } from "./sqlSteps.ts"
import {
  type Change,
  type Fleet,
  type Inserted,
  type NewJob,
  newJobFields,
  type Store,
  type StoreEffect,
  type Values,
  withoutExtras
} from "./store.ts"

const { serialOf } = Columns

export const makeSqlStore = (database: Database): Store & Fleet => {
  const { sql, query } = database
  const steps = makeSqlSteps(database)
  const header = Columns.makeColumns(sql, Columns.header)
  const state = Columns.makeColumns(sql, Columns.state)
  const row = Columns.makeColumns(sql, Columns.row)
  const newJob = Columns.makeColumns<NewJob>(sql, Struct.pick(Columns.row, newJobFields))
  const texts = { ...Columns.values, tasks: "text", executionId: "text" } as const
  const change = Columns.makeColumns<Pick<Change, "serial" | keyof typeof Columns.changing | keyof typeof texts>>(sql, {
    serial: "bigint",
    ...Columns.changing,
    ...texts
  })
  // A text that is left out arrives as NULL, and stays as it is. One that is to be NULL travels as "".
  const assignments = [
    ...Object.keys(Columns.changing)
      .map(Columns.columnOf)
      .map((name) => `${name} = given.${name}`),
    ...Object.keys(texts)
      .map(Columns.columnOf)
      .map((name) => `${name} = NULLIF(COALESCE(given.${name}, sipper_jobs.${name}), '')`)
  ].join(", ")
  const withBlanks = (job: Change): Change => {
    const blanks = Struct.keys(texts).flatMap((field) => (job[field] === null ? [[field, ""]] : []))
    return blanks.length === 0 ? job : { ...job, ...Object.fromEntries(blanks) }
  }
  const values = Columns.makeColumns<Values>(sql, Columns.values)
  const returned = ["serial", ...Object.keys(Columns.values)].map((name) => `sipper_jobs.${name} AS ${name}`).join(", ")
  const inserted = Columns.makeColumns<Inserted>(
    sql,
    Struct.pick(Columns.header, [
      "serial",
      "name",
      "owner",
      "version",
      "status",
      "isLimited",
      "ticket",
      "queue",
      "priority",
      "run"
    ])
  )
  const { stamp, ...changes } = makeSqlChanges(database)

  const nothing = sql.literal("")
  const among = (serials: ReadonlyArray<number>): Fragment => Columns.among(sql, "sipper_jobs.serial", serials)
  const all = <A>(read: (row: SqlRow) => A, statement: Statement<SqlRow>): StoreEffect<Array<A>> =>
    Effect.map(query(statement), (rows) => rows.map(read))
  const one = <A>(read: (row: SqlRow) => A, statement: Statement<SqlRow>): StoreEffect<A | undefined> =>
    Effect.map(query(statement), ([first]) => first && read(first))
  // A transaction on SQLite has locked the whole file.
  const lock = <A>(
    { names, read }: Columns.Columns<A>,
    serials: ReadonlyArray<number>,
    waits = false
  ): StoreEffect<Array<A>> =>
    all(
      read,
      sql`SELECT ${names} FROM sipper_jobs WHERE ${among(serials)}
          ${isPostgres(sql) ? sql.literal(`FOR NO KEY UPDATE ${waits ? "" : "SKIP LOCKED"}`) : nothing}`
    )
  const write = (statement: Statement<SqlRow>): StoreEffect<void> =>
    Effect.asVoid(database.atomically(query(statement)))

  return {
    ...Struct.pick(database, ["atomically", "withWork", "current", "isInside", "isBlocking", "afterCommit"]),
    ...makeSqlLists(database),
    ...changes,
    limits: makeSqlLimits(database),
    schemas: makeSqlSchemas(database),
    facts: makeSqlFacts(database),

    insert: (jobs) =>
      all(
        inserted.read,
        sql`INSERT INTO sipper_jobs (${newJob.names}, changed) SELECT *, ${stamp()} FROM ${newJob.given(jobs)} WHERE true
            ON CONFLICT (name, id) DO NOTHING RETURNING ${inserted.names}`
      ),
    lock: (serials, waits) => lock(header, serials, waits),
    lockRows: (serials) => lock(row, serials),
    save: Effect.fnUntraced(function* (jobs) {
      yield* steps.forget(jobs)
      yield* steps.add(jobs.flatMap(({ serial, steps = [] }) => steps.map((step) => ({ ...step, serial }))))
      const saved = yield* query(
        sql`UPDATE sipper_jobs SET ${sql.literal(assignments)},
              changed = CASE WHEN given.status = sipper_jobs.status
                              AND COALESCE(given.worker, '') = COALESCE(sipper_jobs.worker, '')
                             THEN changed ELSE ${stamp()} END
            FROM ${change.given(jobs.map(withBlanks))}
            WHERE sipper_jobs.serial = given.serial
            ${isPostgres(sql) ? sql`AND ${among(jobs.map(({ serial }) => serial))}` : nothing}
            RETURNING ${sql.literal(returned)}`
      )
      const stored = new Map(saved.map((found) => [serialOf(found), values.read(found)]))
      return jobs.map((job) => ({ ...withoutExtras(job), ...stored.get(job.serial)! }))
    }),
    remove: (serials) =>
      Effect.forEach(
        ["sipper_job_steps", "sipper_jobs"],
        (table) => query(sql`DELETE FROM ${sql(table)} WHERE ${Columns.among(sql, "serial", serials)}`),
        { discard: true }
      ),

    find: (name, id) => one(row.read, sql`SELECT ${row.names} FROM sipper_jobs WHERE name = ${name} AND id = ${id}`),
    findExecution: (id) => one(serialOf, sql`SELECT serial FROM sipper_jobs WHERE execution_id = ${id}`),
    versions: (serials) =>
      all(
        (found) => ({ serial: serialOf(found), version: Number(found.version) }),
        sql`SELECT serial, version FROM sipper_jobs WHERE ${among(serials)}`
      ),
    states: (serials) => all(state.read, sql`SELECT ${state.names} FROM sipper_jobs WHERE ${among(serials)}`),
    rows: (serials) => all(row.read, sql`SELECT ${row.names} FROM sipper_jobs WHERE ${among(serials)}`),
    tasks: (serial) =>
      Effect.map(
        query(sql`SELECT tasks FROM sipper_jobs WHERE serial = ${serial}`),
        ([found]) => (found?.tasks ?? null) as string | null
      ),

    step: (serial, key) =>
      one(
        (found) => ({ ...header.read(found), exit: found.exit as string | null }),
        sql`SELECT ${header.names}, (SELECT exit FROM sipper_job_steps WHERE serial = ${serial} AND key = ${key}) AS exit
            FROM sipper_jobs WHERE serial = ${serial}`
      ),
    steps: steps.steps,

    nextWake: one(
      (found) => Number(found.wake_at),
      sql`SELECT wake_at FROM sipper_jobs WHERE wake_at IS NOT NULL ORDER BY wake_at LIMIT 1`
    ),
    due: (now, limit) =>
      all(
        serialOf,
        sql`SELECT serial FROM sipper_jobs WHERE wake_at <= ${now} ORDER BY wake_at, serial LIMIT ${limit}`
      ),
    expired: (now, kinds, limit) =>
      all(
        serialOf,
        // The name is compared as an expression, so that SQLite does not read the kind's jobs by its index.
        sql`SELECT serial FROM sipper_jobs job WHERE expires_at <= ${now} AND ticket IS NULL AND wake_at IS NULL
            ${"only" in kinds ? sql`AND name || '' = ${kinds.only}` : kinds.except.length > 0 ? sql`AND name NOT IN ${sql.in(kinds.except)}` : nothing}
            AND NOT EXISTS (SELECT 1 FROM sipper_jobs above WHERE above.serial = job.parent AND above.ended_at IS NULL)
            ORDER BY expires_at LIMIT ${limit}`
      ),

    // Asking for the least name makes the database use the index, where `EXISTS` may have it read the table.
    nonEmpty: (queues) =>
      all(
        (found) => found.wanted as string,
        sql`WITH queues (wanted) AS (VALUES ${sql.csv(queues.map((queue) => sql`(${queue})`))})
            SELECT wanted FROM queues
            WHERE wanted = (SELECT MIN(queue) FROM sipper_jobs WHERE queue >= wanted AND worker IS NULL)
               OR wanted = (SELECT MIN(queue) FROM sipper_job_owners WHERE queue >= wanted)`
      ),
    workers: Effect.map(
      query(sql`SELECT holder.worker AS worker, seen_at
                FROM (SELECT DISTINCT worker FROM sipper_jobs WHERE worker IS NOT NULL) AS holder
                LEFT JOIN sipper_job_workers known ON known.worker = holder.worker`),
      (found) =>
        new Map(found.map(({ worker, seen_at }) => [worker as string, seen_at === null ? null : Number(seen_at)]))
    ),
    heldBy: (worker) => all(serialOf, sql`SELECT serial FROM sipper_jobs WHERE worker = ${worker}`),
    heartbeat: (worker, now) =>
      write(sql`INSERT INTO sipper_job_workers (worker, seen_at) VALUES (${worker}, ${now})
                ON CONFLICT (worker) DO UPDATE SET seen_at = excluded.seen_at`),
    forgetWorkers: (before) => write(sql`DELETE FROM sipper_job_workers WHERE seen_at < ${before}`)
  }
}
