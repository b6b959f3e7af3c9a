import { Effect } from "effect"
import { Sender } from "sipper"

/** How many rows have been imported so far. */
export class Rows extends Sender.Service<Rows, number>()("app/Rows") {}

/** Reports to whichever sender its caller provides. */
export const importCsv = (text: string): Effect.Effect<Array<Array<string>>, never, Rows> =>
  Effect.forEach(text.trim().split("\n"), (line, index) => Effect.as(Rows.send(index + 1), line.split(",")))
