import { useAtom, useAtomValue } from "@effect/atom-react"
import { memo, type ReactNode } from "react"
import { actionAtom, type ExportInfo, isActive, offlineAtom } from "./atoms.ts"
import { Notice } from "./Notice.tsx"
import { details, statuses, tables, timeLeft, waits } from "./words.ts"

/** When a button goes, the focus would go with it, so its card takes the focus. */
const keepFocus = (button: HTMLButtonElement) => () => {
  if (button === document.activeElement) button.closest("li")?.focus()
}

export const ExportCard = memo(({ job }: { readonly job: ExportInfo }): ReactNode => {
  const [result, run] = useAtom(actionAtom(job.id))
  // Without a connection, the page does not know what an unfinished export is doing.
  const status = useAtomValue(offlineAtom) && isActive(job) ? "unknown" : job.status
  const action = isActive(job) ? "Cancel" : status === "succeeded" && "Download"
  const { title } = tables[job.payload.table]
  return (
    <li className="card" data-status={status} aria-label={title} tabIndex={-1}>
      <header>
        <h3>{title}</h3>
        <span className="status">{statuses[status]}</span>
        <time>{job.createdAt.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}</time>
      </header>
      {action && (
        <button
          key={action}
          ref={keepFocus}
          aria-label={`${action} ${title}`}
          onClick={(e) => e.detail < 2 && run(action)}
        >
          {action}
        </button>
      )}
      {isActive(job) && <progress aria-label={title} value={job.progress?.completed ?? 0} max={job.progress?.total} />}
      <p className="details">
        {details(job)} <span>{status === "running" && timeLeft(job)}</span>
      </p>
      {action && <Notice of={result} waiting={waits[action]} />}
      <p role="status">{`${title}: ${statuses[job.status]}. ${isActive(job) ? "" : details(job)}`}</p>
    </li>
  )
})
