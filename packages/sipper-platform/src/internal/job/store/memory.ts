import * as Effect from "effect/Effect"
import { PreventSchedulerYield } from "effect/References"
import { deferredPrefix, replaces } from "./stepKeys.ts"
import type { Change, NewJob, Row, Step, Store } from "./store.ts"

const defaults = {
  version: 0,
  status: "queued",
  worker: null,
  run: 0,
  attempt: 1,
  crashes: 0,
  maxCrashes: 3,
  survivedMillis: 0,
  answers: 0,
  finalizers: 0,
  unconfirmed: [],
  startedAt: null,
  endedAt: null,
  expiresAt: null,
  progress: null,
  result: null,
  defect: null
} as const

const keyOf = (name: string, id: string): string => JSON.stringify([name, id])

export const makeMemoryStore = (): Store => {
  const rows = new Map<number, Row>()
  const serialsById = new Map<string, number>()
  const serialsByExecution = new Map<string, number>()
  const steps = new Map<number, Map<string, Step>>()
  const wakeTimes = new Map<number, number>()
  let lastSerial = 0

  const pick = (serials: ReadonlyArray<number>): Effect.Effect<Array<Row>> =>
    Effect.sync(() => serials.flatMap((serial) => rows.get(serial) ?? []))

  const insert = (job: NewJob): Array<Row> => {
    const key = keyOf(job.name, job.id)
    if (serialsById.has(key)) return []
    const row = { ...defaults, ...job, serial: ++lastSerial }
    serialsById.set(key, row.serial)
    serialsByExecution.set(row.executionId, row.serial)
    rows.set(row.serial, row)
    return [row]
  }

  const addStep = (serial: number, step: Step): void => {
    const stored = steps.get(serial) ?? new Map<string, Step>()
    if (replaces(step, stored.get(step.key))) steps.set(serial, stored.set(step.key, step))
  }

  const save = ({ steps: added = [], ...change }: Change): Row => {
    const row = { ...rows.get(change.serial)!, ...change }
    rows.set(row.serial, row)
    for (const step of added) addStep(row.serial, step)
    if (row.wakeAt === null) wakeTimes.delete(row.serial)
    else wakeTimes.set(row.serial, row.wakeAt)
    return row
  }

  return {
    // No call here waits or fails, so it is enough that no other fiber gets a turn.
    atomically: (writes) => Effect.uninterruptible(Effect.provideService(writes, PreventSchedulerYield, true)),
    withWork: (work) => work,
    current: Effect.undefined,
    isInside: Effect.succeed(false),
    isBlocking: Effect.succeed(false),
    afterCommit: (effect) => effect,

    insert: (jobs) => Effect.sync(() => jobs.flatMap(insert)),
    lock: pick,
    lockRows: pick,
    save: (changes) => Effect.sync(() => changes.map(save)),
    remove: (serials) =>
      Effect.map(pick(serials), (removed) => {
        for (const { serial, name, id, executionId } of removed) {
          rows.delete(serial)
          steps.delete(serial)
          serialsById.delete(keyOf(name, id))
          serialsByExecution.delete(executionId)
        }
      }),

    find: (name, id) => Effect.sync(() => rows.get(serialsById.get(keyOf(name, id)) ?? 0)),
    findExecution: (executionId) => Effect.sync(() => serialsByExecution.get(executionId)),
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

    step: (serial, key) =>
      Effect.map(pick([serial]), ([row]) => row && { ...row, exit: steps.get(serial)?.get(key)?.exit ?? null }),
    deferreds: (serial) =>
      Effect.sync(() => [...(steps.get(serial)?.values() ?? [])].filter(({ key }) => key.startsWith(deferredPrefix))),

    nextWake: Effect.sync(() =>
      wakeTimes.size === 0 ? undefined : [...wakeTimes.values()].reduce((a, b) => Math.min(a, b))
    ),
    due: (now, limit) =>
      Effect.sync(() => [...wakeTimes].flatMap(([serial, wakeAt]) => (wakeAt <= now ? serial : [])).slice(0, limit)),
    expired: (now, limit) =>
      Effect.sync(() => {
        const found: Array<number> = []
        for (const { serial, expiresAt, ticket } of rows.values()) {
          if (found.length === limit) break
          if ((expiresAt ?? Infinity) <= now && ticket === null) found.push(serial)
        }
        return found
      })
  }
}
