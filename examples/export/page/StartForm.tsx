import { useAtom } from "@effect/atom-react"
import { type ReactNode, useState } from "react"
import { Table } from "../api.ts"
import { startAtom } from "./atoms.ts"
import { Notice } from "./Notice.tsx"
import { tables, waits } from "./words.ts"

export const StartForm = (): ReactNode => {
  const [chosen, choose] = useState<Table>("orders")
  const [started, start] = useAtom(startAtom)
  return (
    <form className="card" onSubmit={(event) => event.preventDefault()}>
      <fieldset>
        <legend>What do you want to export?</legend>
        {Table.literals.map((table) => (
          <label key={table}>
            <input type="radio" name="table" checked={table === chosen} onChange={() => choose(table)} />
            <strong>{tables[table].title}</strong>
            <small>{tables[table].hint}</small>
          </label>
        ))}
      </fieldset>
      {/* A `disabled` button would lose the focus. The second click of a double click has a `detail` of 2. */}
      <button aria-disabled={started.waiting} onClick={({ detail }) => detail < 2 && !started.waiting && start(chosen)}>
        Start export
      </button>
      <Notice of={started} waiting={waits.Start} />
      <p role="status">{started._tag === "Success" && !started.waiting && "Export added."}</p>
    </form>
  )
}
