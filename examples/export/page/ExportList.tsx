import { useAtomValue } from "@effect/atom-react"
import { AsyncResult } from "effect/reactivity"
import type { ReactNode } from "react"
import { type ExportInfo, listAtom, visibleAtom } from "./atoms.ts"
import { ExportCard } from "./ExportCard.tsx"

const Cards = ({ jobs }: { readonly jobs: ReadonlyArray<ExportInfo> }): ReactNode => {
  const visible = useAtomValue(visibleAtom)
  if (jobs.length === 0) return <p className="empty quiet">You have no exports yet.</p>
  // Each watch holds a connection, and over HTTP/1.1 a browser opens only six to a server. So only two exports are
  // watched, which is as many as the server runs at once: those that are running, or else the oldest that are queued
  // or waiting. All tabs share the six, so a hidden one watches nothing.
  const watched = ["waiting", "queued", "running"]
    .flatMap((status) => jobs.filter((job) => job.status === status))
    .slice(-2)
  return (
    <ul>
      {jobs.map((job) => (
        <ExportCard key={job.id} job={job} watch={visible && watched.includes(job)} />
      ))}
    </ul>
  )
}

export const ExportList = (): ReactNode => (
  <section>
    <h2>Your exports</h2>
    {AsyncResult.match(useAtomValue(listAtom), {
      onInitial: () => <p className="empty quiet">Loading…</p>,
      onFailure: () => <p role="alert">Your exports could not be loaded. Reload the page.</p>,
      onSuccess: ({ value }) => <Cards jobs={value.jobs} />
    })}
  </section>
)
