import * as Effect from "effect/Effect"
import * as Iterable from "effect/Iterable"
import { PreventSchedulerYield } from "effect/References"
import { keyOf, makeIndexes } from "./memoryIndexes.ts"
import { makeMemoryFacts, makeMemoryOwners, makeMemorySchemas } from "./memoryRecords.ts"
import { attemptPrefix, replaces } from "./stepKeys.ts"
import {
  type Change,
  type Filter,
  hasEnded,
  type Header,
  type NewJob,
  type Row,
  statuses,
  type Step,
  type Store,
  withoutExtras
} from "./store.ts"

const defaults = {
  version: 0,
  worker: null,
  run: 0,
  attempt: 1,
  retries: 0,
  crashes: 0,
  maxCrashes: 3,
  survivedMillis: 0,
  answers: 0,
  finalizers: 0,
  unconfirmed: [],
  failedSteps: null,
  hasChildren: false,
  isAside: false,
  isExpiring: false,
  startedAt: null,
  workedAt: null,
  endedAt: null,
  expiresAt: null,
  progress: null,
  result: null,
  defect: null
} as const

/** A job matches each field that is given. */
const matches = (job: Header, fields: Partial<Record<"name" | "owner" | "status" | "parent", unknown>>): boolean =>
  Object.entries(fields).every(([field, value]) => value === undefined || job[field as keyof Header] === value)

export const makeMemoryStore = (): Store => {
  const rows = new Map<number, Row>()
  const steps = new Map<number, Map<string, Step>>()
  const tasks = new Map<number, string | null>()
  const by = makeIndexes()
  let lastSerial = 0

  const pick = (serials: ReadonlyArray<number>): Effect.Effect<Array<Row>> =>
    Effect.sync(() => serials.flatMap((serial) => rows.get(serial) ?? []))
  const current = (jobs: ReadonlyArray<Header>): Array<Row> => jobs.map(({ serial }) => rows.get(serial)!)
  const where = (passes: (job: Row) => boolean): Iterable<Row> => Iterable.filter(rows.values(), passes)
  const serialsOf = (jobs: Iterable<Header>, limit = Infinity): Array<number> =>
    [...Iterable.take(jobs, limit)].map(({ serial }) => serial)

  const keysOf = (serial: number): Array<string> => [...(steps.get(serial)?.keys() ?? [])]
  const kinds = (): Array<string> => [...new Set([...by.status.keys()].map((key) => String(key).split("/")[0]!))]

  const put = (serial: number, row: Row | undefined): void => {
    for (const index of Object.values(by)) index.move(rows.get(serial), row)
    if (row) rows.set(serial, row)
    else for (const table of [rows, steps, tasks]) table.delete(serial)
  }

  const insert = (job: NewJob): Array<Row> => {
    if (by.id.get(keyOf(job.name, job.id)).length > 0) return []
    const row = { ...defaults, ...job, serial: ++lastSerial }
    put(row.serial, row)
    return [row]
  }

  const save = (change: Change): Row => {
    const { serial, forget = [] } = change
    const row = { ...rows.get(serial)!, ...withoutExtras(change) }
    put(serial, row)
    if (change.tasks !== undefined) tasks.set(serial, change.tasks)
    for (const key of forget === "all" ? keysOf(serial) : forget)
      if (!key.startsWith(attemptPrefix)) steps.get(serial)?.delete(key)
    for (const step of change.steps ?? []) {
      const stored = steps.get(serial) ?? new Map<string, Step>()
      if (replaces(step, stored.get(step.key))) steps.set(serial, stored.set(step.key, step))
    }
    return row
  }

  /** The parts of an index that hold all the jobs of a page, each newest first. */
  const candidates = ({ names = kinds(), id, parent, status, before = Infinity }: Filter): Array<Iterable<Header>> => {
    if (id !== undefined) return names.map((name) => by.id.below(keyOf(name, id), before))
    const keys = names.flatMap((name) => (status ? [status] : statuses).map((each) => `${name}/${each}`))
    const size = keys.reduce((sum, key) => sum + by.status.size(key), 0)
    return parent !== undefined && by.children.size(parent) <= size
      ? [by.children.below(parent, before)]
      : keys.map((key) => by.status.below(key, before))
  }

  const list = (filter: Filter): Array<Row> => {
    const { names, parent, owner, status, limit } = filter
    const passes = ({ serial, name }: Header): boolean =>
      names?.includes(name) !== false && matches(rows.get(serial)!, { parent, owner, status })
    const found = candidates(filter).flatMap((jobs) => [...Iterable.take(Iterable.filter(jobs, passes), limit)])
    return current(found.toSorted((a, b) => b.serial - a.serial).slice(0, limit))
  }

  const isLive = (serial: number | null): boolean => rows.get(serial ?? 0)?.endedAt === null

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
    remove: (serials) => Effect.sync(() => serials.forEach((serial) => put(serial, undefined))),

    find: (name, id) => Effect.sync(() => current(by.id.get(keyOf(name, id)))[0]),
    findExecution: (executionId) => Effect.sync(() => by.execution.get(executionId)[0]?.serial),
    list: (filter) => Effect.sync(() => list(filter)),
    unfinished: (name, owner) =>
      Effect.sync(() => serialsOf(where((job) => !hasEnded(job.status) && matches(job, { name, owner })))),
    counts: (only) =>
      Effect.sync(() =>
        (only === undefined ? kinds() : [only])
          .flatMap((name) => statuses.map((status) => ({ name, status, count: by.status.size(`${name}/${status}`) })))
          .filter(({ count }) => count > 0)
      ),
    versions: pick,
    states: pick,
    rows: pick,
    tasks: (serial) => Effect.sync(() => tasks.get(serial) ?? null),

    children: (parent, after, limit) =>
      Effect.sync(() => {
        const all = by.children.get(parent)
        const first = all.findLastIndex(({ serial }) => serial <= after) + 1
        return current(all.slice(first, first + limit))
      }),
    orphans: (parents, limit) =>
      Effect.sync(() =>
        [...(parents ?? by.unfinishedChildren.keys())].flatMap((serial) => {
          const parent = rows.get(Number(serial))
          if (!parent || !hasEnded(parent.status)) return []
          const children = Iterable.map(by.unfinishedChildren.get(serial), (child) => rows.get(child.serial)!)
          return [
            ...Iterable.take(
              Iterable.filter(children, (child) => child.parentRetries >= 0 && child.parentRetries <= parent.retries),
              limit
            )
          ]
        })
      ),

    step: (serial, key) =>
      Effect.map(pick([serial]), ([row]) => row && { ...row, exit: steps.get(serial)?.get(key)?.exit ?? null }),
    steps: (serial, wanted) =>
      Effect.sync(() =>
        (typeof wanted === "string" ? keysOf(serial).filter((key) => key.startsWith(wanted)) : wanted).flatMap(
          (key) => steps.get(serial)?.get(key) ?? []
        )
      ),

    nextWake: Effect.sync(() => by.wake.get("all")[0]?.wakeAt ?? undefined),
    due: (now, limit) =>
      Effect.sync(() =>
        serialsOf(
          Iterable.takeWhile(by.wake.get("all"), ({ wakeAt }) => wakeAt! <= now),
          limit
        )
      ),
    expired: (now, kinds, limit) =>
      Effect.sync(() => {
        const isWanted = (name: string): boolean =>
          "only" in kinds ? name === kinds.only : !kinds.except.includes(name)
        const isOver = (job: Row): boolean => (job.expiresAt ?? Infinity) <= now && job.ticket === null
        return serialsOf(
          where((job) => isOver(job) && isWanted(job.name) && !isLive(job.parent)),
          limit
        )
      }),

    limits: {
      ...makeMemoryOwners(),
      lock: () => Effect.void,
      holders: (name) => Effect.sync(() => current(by.held.get(name))),
      firstQueued: (name, counts) =>
        Effect.sync(() =>
          [...counts].flatMap(([owner, count]) => current(by.limited.get(keyOf(name, owner)).slice(0, count)))
        )
    },
    schemas: makeMemorySchemas(),
    facts: makeMemoryFacts()
  }
}
