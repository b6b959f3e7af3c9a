import { useAtomValue } from "@effect/atom-react"
import { AsyncResult } from "effect/reactivity"
import { type ReactNode, StrictMode } from "react"
import { createRoot } from "react-dom/client"
import { exportsAtom, offlineAtom } from "./atoms.ts"
import { ExportCard } from "./ExportCard.tsx"
import { Notice } from "./Notice.tsx"
import { StartForm } from "./StartForm.tsx"
import { waits } from "./words.ts"

const Page = (): ReactNode => {
  const result = useAtomValue(exportsAtom)
  const isOffline = useAtomValue(offlineAtom)
  const cards = AsyncResult.getOrElse(result, () => undefined)?.map((job) => <ExportCard key={job.id} job={job} />)
  return (
    <StrictMode>
      <h1>Export your data</h1>
      <p className="quiet">An export goes on if you close this page, and even if the server restarts.</p>
      <StartForm />
      <h2>Your exports</h2>
      <Notice of={result} isWaiting={isOffline} waiting={waits.connection} />
      {cards?.length ? <ul>{cards}</ul> : <p className="card">{cards ? "You have no exports yet." : "Loading…"}</p>}
    </StrictMode>
  )
}

createRoot(document.getElementById("app")!).render(<Page />)
