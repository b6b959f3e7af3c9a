import * as Effect from "effect/Effect"
import { hasEnded, type Row, type Store } from "./store.ts"

interface Kept extends Row {
  readonly expiresAt?: number
}

export const makeMemoryStore = (): Store => {
  const rows = new Map<number, Kept>()
  const serialsById = new Map<string, number>()
  let lastSerial = 0

  const keyOf = (name: string, id: string): string => JSON.stringify([name, id])
  const pick = (serials: ReadonlyArray<number>): Effect.Effect<Array<Row>> =>
    Effect.sync(() => serials.flatMap((serial) => rows.get(serial) ?? []))
  const update = (serial: number, change: (row: Row) => Partial<Kept> | false): Effect.Effect<Row | undefined> =>
    Effect.sync(() => {
      const row = rows.get(serial)
      const changed = row && change(row)
      if (!row || !changed) return undefined
      return rows.set(serial, { ...row, ...changed, version: row.version + 1 }).get(serial)
    })

  return {
    insert: (job) =>
      Effect.sync(() => {
        const key = keyOf(job.name, job.id)
        if (serialsById.has(key)) return undefined
        const serial = ++lastSerial
        serialsById.set(key, serial)
        rows.set(serial, {
          ...job,
          serial,
          version: 0,
          run: 0,
          status: "queued",
          progress: null,
          result: null,
          defect: null,
          finalizers: 0
        })
        return serial
      }),
    find: (name, id) => Effect.sync(() => rows.get(serialsById.get(keyOf(name, id)) ?? 0)),
    read: (serial) => Effect.sync(() => rows.get(serial)),
    list: (name, { owner, status, before = Infinity, limit }) =>
      Effect.sync(() => {
        const found: Array<Row> = []
        const [oldest = Infinity] = rows.keys()
        for (let serial = Math.min(before - 1, lastSerial); serial >= oldest && found.length < limit; serial--) {
          const row = rows.get(serial)
          if (row?.name === name && (owner ?? row.owner) === row.owner && (status ?? row.status) === row.status) {
            found.push(row)
          }
        }
        return found
      }),
    versions: pick,
    states: pick,
    claim: (serial) => update(serial, ({ status, run }) => !hasEnded(status) && { status: "running", run: run + 1 }),
    requeue: (serial) => update(serial, ({ status }) => status === "running" && { status: "queued" }),
    write: (serial, run, change, now) =>
      update(serial, (row) => {
        if (row.status !== "running" || row.run !== run) return false
        return hasEnded(change.status) ? { ...change, expiresAt: now + row.retentionMillis } : change
      }),
    cancel: (serial, now) =>
      update(serial, (row) => !hasEnded(row.status) && { status: "cancelled", expiresAt: now + row.retentionMillis }),
    finalized: (serial) => update(serial, ({ status }) => hasEnded(status) && { finalizers: 0 }),
    expired: (now, limit) =>
      Effect.sync(() => {
        const found: Array<Row> = []
        for (const row of rows.values()) {
          if (found.length === limit) break
          if ((row.expiresAt ?? Infinity) <= now) found.push(row)
        }
        return found
      }),
    remove: (serials) =>
      Effect.map(pick(serials), (removed) => {
        for (const { serial, name, id } of removed) {
          rows.delete(serial)
          serialsById.delete(keyOf(name, id))
        }
      })
  }
}
