// The columns of `sipper_jobs`, and how many rows travel in one parameter.
import * as Array from "effect/Array"
import * as Effect from "effect/Effect"
import type { SqlClient } from "effect/sql/SqlClient"
import type { Row as SqlRow } from "effect/sql/SqlConnection"
import type { Fragment } from "effect/sql/Statement"
import * as Text from "effect/String"
import { type Database, isPostgres } from "./database.ts"
import type { Header, Row, State, StoreEffect, Values } from "./store.ts"

/** A field's type in SQL. A list is stored as JSON text. */
type Type = "bigint" | "text" | "boolean" | "list"

export type Fields<A> = { readonly [Field in keyof A]-?: Type }

/** The fields of a header that a transition may change. */
export const changing = {
  version: "bigint",
  status: "text",
  ticket: "text",
  queue: "text",
  worker: "text",
  run: "bigint",
  attempt: "bigint",
  retries: "bigint",
  parentRetries: "bigint",
  crashes: "bigint",
  maxCrashes: "bigint",
  survivedMillis: "bigint",
  answers: "bigint",
  finalizers: "bigint",
  unconfirmed: "list",
  failedSteps: "list",
  hasChildren: "boolean",
  isLimited: "boolean",
  isAside: "boolean",
  isExpiring: "boolean",
  wakeAt: "bigint",
  queuedAt: "bigint",
  startedAt: "bigint",
  workedAt: "bigint",
  endedAt: "bigint",
  expiresAt: "bigint"
} as const

export const header: Fields<Header> = {
  serial: "bigint",
  name: "text",
  id: "text",
  owner: "text",
  priority: "bigint",
  retentionMillis: "bigint",
  schemaVersion: "bigint",
  parent: "bigint",
  ...changing
}

export const values: Fields<Values> = { progress: "text", result: "text", defect: "text" }

export const state: Fields<State> = { ...header, ...values }

export const row: Fields<Row> = {
  ...state,
  executionId: "text",
  payload: "text",
  createdAt: "bigint",
  parentName: "text",
  parentId: "text"
}

export const columnOf = (field: string): string =>
  field === "finalizers" ? "finalizer_count" : Text.camelToSnake(field)

/** A driver gives a BIGINT as a number, a bigint or a string, and so does SQLite a BOOLEAN. */
const readers: Record<Type, (value: unknown) => unknown> = {
  text: (value) => value,
  bigint: Number,
  boolean: (value) => Number(value) !== 0,
  list: (value) => JSON.parse(value as string)
}

export interface Columns<A> {
  /** Their names, for a `SELECT` or an `INSERT`. */
  readonly names: Fragment
  readonly read: (row: SqlRow) => A
  /** A table `given` for a `FROM`, which holds the items in their order. */
  readonly given: (items: ReadonlyArray<Partial<A>>) => Fragment
}

export const makeColumns = <A>(sql: SqlClient, fields: Fields<A>): Columns<A> => {
  const columns = Object.entries<Type>(fields).map(([field, type]) => ({ field, type, name: columnOf(field) }))
  const join = (text: (column: (typeof columns)[number]) => string): Fragment =>
    sql.literal(columns.map(text).join(", "))
  const declared = join(({ field, type }) => `"${field}" ${type === "list" ? "text" : type}`)
  const renamed = join(({ name }) => `"${name}"`)
  const extracted = join(({ field, name }) => `value ->> '${field}' AS "${name}"`)
  const known = Object.keys(fields)
  // A copy of this has all its fields at once, which keeps it quick to copy again.
  const blank: Record<string, unknown> = Object.fromEntries(known.map((field) => [field, null]))

  return {
    names: renamed,
    read: (stored) => {
      const item = { ...blank }
      for (const { field, type, name } of columns) {
        const value = stored[name]
        item[field] = value === null ? null : readers[type](value)
      }
      return item as A
    },
    given: (items) => {
      const json = JSON.stringify(items, known)
      return isPostgres(sql)
        ? sql`(SELECT * FROM json_to_recordset(${json}::json) AS item (${declared})) AS given (${renamed})`
        : sql`(SELECT ${extracted} FROM json_each(${json})) AS given`
    }
  }
}

/** A condition that a column holds one of the numbers. A statement's parameters are limited, so they go as one. */
export const among = (sql: SqlClient, column: string, numbers: ReadonlyArray<number>): Fragment =>
  isPostgres(sql)
    ? sql`${sql.literal(column)} = ANY(${`{${numbers.join(",")}}`}::bigint[])`
    : sql`${sql.literal(column)} IN (SELECT value FROM json_each(${JSON.stringify(numbers)}))`

/** The rows of many small queries, each with its own `LIMIT`, in few statements. SQLite joins no more than 500. */
export const unionOf = (
  { sql, query }: Database,
  selects: ReadonlyArray<Fragment>
): StoreEffect<ReadonlyArray<SqlRow>> =>
  Effect.map(
    Effect.forEach(Array.chunksOf(selects, 200), (some) =>
      query(sql`${sql.join(" UNION ALL ", false)(some.map((select) => sql`SELECT * FROM (${select}) AS part`))}`)
    ),
    Array.flatten
  )

export const serialOf = (found: SqlRow): number => Number(found.serial)
