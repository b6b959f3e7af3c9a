import { Effect } from "effect"
import { type Progress, Sender, Task } from "sipper"

/** How many rows have been read so far. */
export class Rows extends Sender.Service<Rows, Progress.Progress>()("app/Rows") {}

/** Gives the valid rows. It reports to whichever sender its caller provides, and counts on whichever task it runs in. */
export const importCsv = Effect.fn(function* (text: string) {
  const lines = text.trim().split("\n")
  const rows: Array<{ name: string; price: number }> = []
  for (const [index, line] of lines.entries()) {
    const [, name, price] = /^([^,]+),(\d+)$/.exec(line) ?? []
    if (name) rows.push({ name, price: Number(price) })
    yield* Task.count(name ? "ok" : "invalid")
    yield* Rows.send({ completed: index + 1, total: lines.length })
    // This stands for the time that a database takes for a batch.
    if ((index + 1) % 100 === 0) yield* Effect.sleep("10 millis")
  }
  return rows
})
