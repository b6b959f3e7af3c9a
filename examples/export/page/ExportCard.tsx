import { useAtom, useAtomValue } from "@effect/atom-react"
import { AsyncResult } from "effect/reactivity"
import { memo, type ReactNode } from "react"
import { cancelAtom, downloadAtom, estimateAtom, type ExportInfo, isActive, offlineAtom } from "./atoms.ts"
import { Notice } from "./Notice.tsx"
import { details, statuses, tables } from "./words.ts"

/** When a button goes, the focus would go with it, so its card takes the focus. */
const keepFocus = (button: HTMLButtonElement) => () => {
  if (button === document.activeElement) button.closest("li")?.focus()
}

const actions = {
  Cancel: { atom: cancelAtom, waiting: "Cancelling as soon as the server answers…" },
  Download: { atom: downloadAtom, waiting: "Downloading as soon as the server answers…" }
}

const Action = ({ job, name }: { readonly job: ExportInfo; readonly name: keyof typeof actions }): ReactNode => {
  const [result, run] = useAtom(actions[name].atom(job.id))
  const label = `${name} ${tables[job.payload.table].title}`
  return (
    <>
      <button className={name} aria-label={label} ref={keepFocus} onClick={({ detail }) => detail < 2 && run()}>
        {name}
      </button>
      <Notice of={result} waiting={actions[name].waiting} />
    </>
  )
}

const TimeLeft = ({ id }: { readonly id: string }): ReactNode => {
  const millis = AsyncResult.getOrElse(useAtomValue(estimateAtom(id)), () => undefined)?.etaMillis
  return <span className="quiet">{millis ? `${Math.ceil(millis / 1000)} s left` : ""}</span>
}

export const ExportCard = memo(({ job }: { readonly job: ExportInfo }): ReactNode => {
  const { title } = tables[job.payload.table]
  // Without a connection, the page does not know what an unfinished export is doing.
  const status = useAtomValue(offlineAtom) && isActive(job) ? "unknown" : job.status
  return (
    <li className="card" data-status={status} aria-label={title} tabIndex={-1}>
      <header>
        <h3>{title}</h3>
        <span className="status">{statuses[status]}</span>
        <time className="quiet" dateTime={job.createdAt.toISOString()}>
          {job.createdAt.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
        </time>
      </header>
      {isActive(job) && <Action job={job} name="Cancel" />}
      {status === "succeeded" && <Action job={job} name="Download" />}
      {isActive(job) && <progress aria-label={title} value={job.progress?.completed ?? 0} max={job.progress?.total} />}
      <p className="details">
        {details(job)} {status === "running" && <TimeLeft id={job.id} />}
      </p>
      <p
        className="spoken"
        role="status"
      >{`${title}: ${statuses[job.status]}. ${isActive(job) ? "" : details(job)}`}</p>
    </li>
  )
})
