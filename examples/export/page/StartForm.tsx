import { useAtom } from "@effect/atom-react"
import { AsyncResult } from "effect/reactivity"
import { type ReactNode, useState } from "react"
import { Table } from "../api.ts"
import { startAtom } from "./atoms.ts"
import { tables } from "./words.ts"

export const StartForm = (): ReactNode => {
  const [chosen, choose] = useState<Table>("orders")
  const [started, start] = useAtom(startAtom)
  return (
    <form
      className="card"
      onSubmit={(event) => {
        event.preventDefault()
        if (!started.waiting) start(chosen)
      }}
    >
      <fieldset>
        <legend>What do you want to export?</legend>
        {Table.literals.map((table) => (
          <label key={table}>
            <input type="radio" name="table" checked={table === chosen} onChange={() => choose(table)} />
            <strong>{tables[table].title}</strong>
            <small className="quiet">{tables[table].hint}</small>
          </label>
        ))}
      </fieldset>
      {/* A button that is `disabled` would lose the focus. */}
      <button className="button primary" aria-disabled={started.waiting}>
        Start export
      </button>
      {AsyncResult.isFailure(started) && !started.waiting && <p role="alert">The export did not start. Try again.</p>}
    </form>
  )
}
