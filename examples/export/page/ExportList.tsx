import { useAtomValue } from "@effect/atom-react"
import { AsyncResult } from "effect/reactivity"
import type { ReactNode } from "react"
import { exportsAtom, offlineAtom } from "./atoms.ts"
import { ExportCard } from "./ExportCard.tsx"
import { Notice } from "./Notice.tsx"

export const ExportList = (): ReactNode => {
  const result = useAtomValue(exportsAtom)
  const isOffline = useAtomValue(offlineAtom)
  const known = AsyncResult.getOrElse(result, () => undefined)
  const jobs = [...(known?.values() ?? [])].sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime())
  return (
    <section>
      <h2>Your exports</h2>
      <Notice of={result} isWaiting={isOffline} waiting="There is no connection to the server. Trying again…" />
      {jobs.length === 0 && <p className="empty quiet">{known ? "You have no exports yet." : "Loading…"}</p>}
      <ul>
        {jobs.map((job) => (
          <ExportCard key={job.id} job={job} />
        ))}
      </ul>
    </section>
  )
}
