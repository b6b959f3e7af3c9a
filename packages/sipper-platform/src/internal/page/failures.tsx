/** @jsxRuntime automatic */
/** @jsxImportSource preact */
// Each failure with its causes and its log.
import type { VNode } from "preact"
import type * as Task from "sipper/Task"
import { explainsFailure, type Outline, type Row } from "./outline.ts"
import { FoldedList, Section, TaskLink } from "./parts.tsx"
import { ErrorText, Log, Retries, Warnings } from "./said.tsx"
import { duration } from "./words.ts"

export type RunError = Pick<Task.Entry, "causes" | "message">

/** Whether a task around it succeeded all the same, as after a retry. */
const wasHandled = ({ parent }: Row): boolean =>
  parent !== undefined && (parent.task.outcome === "success" || parent.task.outcome === "skipped" || wasHandled(parent))

const Failure = ({ row }: { row: Row }): VNode => (
  <li id={`failure-${row.task.id}`} class={`card ${wasHandled(row) ? "handled" : "failed"}`}>
    <h3>
      <TaskLink row={row} />
      <span class="quiet">
        failed after {duration(row.task.elapsedMillis ?? 0)}
        {wasHandled(row) && ", and the work went on"}
      </span>
    </h3>
    <ErrorText message={row.task.message} causes={row.task.causes} />
    <Retries task={row.task} />
    <Warnings task={row.task} />
    <Log task={row.task} isOpen />
  </li>
)

/** `error` is what the whole run failed with. The task that had it comes first, and handled failures come last. */
export const Failures = ({ error, outline }: { outline: Outline; error?: RunError | undefined }): VNode | null => {
  const endedRun = (row: Row): boolean => error !== undefined && row.task.message === error.message && !wasHandled(row)
  const rank = (row: Row): number => (endedRun(row) ? 0 : wasHandled(row) ? 2 : 1)
  const endOf = ({ task }: Row): number => (task.startedAt ?? 0) + (task.elapsedMillis ?? 0)
  const rows = outline.rows
    .filter(explainsFailure)
    .toSorted((a, b) => rank(a) - rank(b) || b.depth - a.depth || endOf(a) - endOf(b))
  const items = rows.map((row) => <Failure row={row} />)
  if (error && !rows.some(endedRun)) {
    items.unshift(
      <li class="card failed">
        <h3>The run failed</h3>
        <ErrorText {...error} />
      </li>
    )
  }
  return items.length === 0 ? null : (
    <Section id="failures" title="What went wrong">
      <FoldedList class="cards" items={items} first={10} />
    </Section>
  )
}
