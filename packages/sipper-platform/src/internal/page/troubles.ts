// Which tasks tell what went wrong, and in which order.
import type { Ending, Outline, Row, RunError, TaskError } from "./outline.ts"

export interface Troubles {
  /** The errors of the run that no task had. */
  readonly errors: ReadonlyArray<RunError>
  /** For each of its other errors, the task that it came from. */
  readonly origins: ReadonlyMap<Row, RunError>
  /** What ended the run comes first, and what was handled last. */
  readonly rows: ReadonlySet<Row>
  /** The rows inside a task that succeeded all the same, as after a retry. */
  readonly handled: ReadonlySet<Row>
}

/** Many errors differ only in their causes, as all those of `Effect.tryPromise` do. */
const keyOf = ({ causes = [], message }: TaskError): string => JSON.stringify([message, ...causes])

const endOf = ({ task }: Row): number => (task.startedAt ?? 0) + (task.elapsedMillis ?? 0)

export const troublesOf = ({ rows }: Outline, ending?: Ending): Troubles => {
  const failed = rows.filter(({ task }) => task.outcome === "failure")
  const handled = new Set<Row>()
  const rootOf = new Map<Row | undefined, Row>()
  for (const row of rows) {
    const { parent } = row
    rootOf.set(row, rootOf.get(parent) ?? row)
    if (parent && (handled.has(parent) || parent.task.outcome === "success" || parent.task.outcome === "skipped")) {
      handled.add(row)
    }
  }
  /** The tasks that failed only because a child did. */
  const passOn = new Set(
    failed.flatMap(({ parent, task }) => (parent && keyOf(parent.task) === keyOf(task) ? parent : []))
  )

  const fatal = new Set<Row>()
  const origins = new Map<Row, RunError>()
  const errors = (ending?.errors ?? []).filter((error) => {
    const key = keyOf(error)
    const same = failed.filter((row) => !handled.has(row) && keyOf(row.task) === key)
    const last = same.toSorted((a, b) => endOf(a) - endOf(b)).at(-1)
    const chain = same.filter((row) => rootOf.get(row) === rootOf.get(last))
    const origin = chain
      .filter((row) => !passOn.has(row))
      .toSorted((a, b) => endOf(a) - endOf(b))
      .at(-1)
    for (const row of chain) fatal.add(row)
    if (origin) origins.set(origin, error)
    return origin === undefined
  })

  // A timeout or Ctrl-C fails no task of its own, so the tasks that it stopped are the ones to look at.
  const stopsRoots = ending !== undefined && ending.outcome !== "success" && fatal.size === 0
  const stopped = new Set<Row>()
  for (const row of rows) {
    const { parent } = row
    const isStopped = parent
      ? stopped.has(parent) || (parent.task.outcome === "failure" && !passOn.has(parent))
      : stopsRoots
    if (isStopped && row.task.outcome === "interrupted") stopped.add(row)
  }
  const holdStopped = new Set(Array.from(stopped, ({ parent }) => parent))

  const rank = (row: Row): number =>
    origins.has(row) ? 0 : fatal.has(row) ? 1 : handled.has(row) ? 4 : stopped.has(row) ? 2 : 3
  const shown = [
    ...failed.filter((row) => row.task.logCount || !passOn.has(row)),
    ...[...stopped].filter((row) => !holdStopped.has(row))
  ].toSorted((a, b) => rank(a) - rank(b) || endOf(a) - endOf(b) || b.depth - a.depth)
  return { errors, origins, rows: new Set(shown), handled }
}
