import { useAtom, useAtomValue } from "@effect/atom-react"
import { AsyncResult, Atom } from "effect/reactivity"
import { type ReactNode, useRef } from "react"
import type { Progress } from "sipper"
import { cancelAtom, type ExportInfo, progressAtom } from "./atoms.ts"
import { amount, outcome, statuses, tables, timeLeft } from "./words.ts"

const isActive = ({ status }: ExportInfo): boolean => ["queued", "running", "waiting"].includes(status)

const unwatched = Atom.make(AsyncResult.initial<Progress.Progress>())

export const ExportCard = ({ job, watch }: { readonly job: ExportInfo; readonly watch: boolean }): ReactNode => {
  const live = useAtomValue(watch ? progressAtom(job.id) : unwatched)
  const [cancelled, cancel] = useAtom(cancelAtom(job.id))
  const card = useRef<HTMLLIElement>(null)

  const progress = AsyncResult.getOrElse(live, () => job.progress)
  // The list is older than the progress: an export that has sent some has left the queue.
  const status = job.status === "queued" && progress ? "running" : job.status
  const { title } = tables[job.payload.table]

  const onCancel = (): void => {
    cancel()
    // The button is about to go, and the focus would go with it.
    card.current?.focus()
  }

  return (
    <li className="card" data-status={status} aria-label={title} tabIndex={-1} ref={card}>
      <h3>{title}</h3>
      <span className="status" role="status">
        <span className="spoken">{title}: </span>
        {statuses[status]}
      </span>
      <time className="quiet" dateTime={job.createdAt.toISOString()}>
        {job.createdAt.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" })}
      </time>
      {isActive(job) ? (
        <>
          <button className="button" aria-label={`Cancel ${title}`} onClick={onCancel}>
            Cancel
          </button>
          <progress aria-label={title} value={progress?.completed ?? 0} max={progress?.total} />
          <p className="figures">
            <span>{progress ? amount(progress) : "Waiting for its turn"}</span>
            <span className="quiet">{progress && timeLeft(progress)}</span>
          </p>
          {AsyncResult.isFailure(cancelled) && <p role="alert">The export was not cancelled. Try again.</p>}
        </>
      ) : (
        <p className="outcome">{outcome(job)}</p>
      )}
      {status === "succeeded" && (
        <a className="button primary" aria-label={`Download ${title}`} href={`/exports/${job.id}/file`} download>
          Download
        </a>
      )}
    </li>
  )
}
