// The table `sipper_job_facts`.
import * as Effect from "effect/Effect"
import type { Database } from "./database.ts"
import type { Facts } from "./store.ts"

export const makeSqlFacts = ({ sql, query, atomically }: Database): Facts => {
  const write = (key: string, from: string | undefined, to: string | undefined) =>
    from === undefined
      ? sql`INSERT INTO sipper_job_facts (key, value) VALUES (${key}, ${to}) ON CONFLICT (key) DO NOTHING`
      : to === undefined
        ? sql`DELETE FROM sipper_job_facts WHERE key = ${key} AND value = ${from}`
        : sql`UPDATE sipper_job_facts SET value = ${to} WHERE key = ${key} AND value = ${from}`

  return {
    get: (key) =>
      Effect.map(
        query(sql`SELECT value FROM sipper_job_facts WHERE key = ${key}`),
        ([found]) => found?.value as string | undefined
      ),
    keys: (prefix) =>
      Effect.map(query(sql`SELECT key FROM sipper_job_facts WHERE key LIKE ${`${prefix}%`}`), (found) =>
        found.map(({ key }) => (key as string).slice(prefix.length))
      ),
    swap: (key, from, to) =>
      Effect.map(atomically(query(sql`${write(key, from, to)} RETURNING key`)), (found) => found.length > 0)
  }
}
