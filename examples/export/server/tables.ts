// Sample data, which stands for your database. Every visitor has the same rows, and none needs quotes in CSV.
import { Array, type Config, Effect } from "effect"
import type { Table } from "../api.ts"
import { queryMillis } from "./settings.ts"

interface Source {
  readonly total: number
  readonly header: string
  readonly row: (n: number) => string
}

const time = (n: number): string => new Date(Date.UTC(2024, 0, 1) + n * 600_000).toISOString()

export const tables: Record<Table, Source> = {
  orders: { total: 20_000, header: "id,placed,cents", row: (n) => `${n},${time(n)},${500 + ((n * 7919) % 20_000)}` },
  messages: { total: 5000, header: "id,sent,subject", row: (n) => `${n},${time(n)},About order ${n * 4}` },
  activity: {
    total: 30_000,
    header: "id,time,event,page",
    row: (n) => `${n},${time(n)},viewed,/catalogue/products/${(n * 31) % 977}/reviews?sort=newest&page=${n % 9}`
  }
}

/** The next 200 rows after the first `offset`. A query must give the same order each time, or a resumed export is wrong. */
export const readRows = (table: Table, offset: number): Effect.Effect<ReadonlyArray<string>, Config.ConfigError> =>
  Effect.gen(function* () {
    yield* Effect.sleep(yield* queryMillis)
    const { total, row } = tables[table]
    return Array.range(offset + 1, Math.min(offset + 200, total)).map(row)
  })
