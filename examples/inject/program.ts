import { Effect } from "effect"
import { Sender, Task } from "sipper"
import { importCsv, Rows } from "./importCsv.ts"

const csv = Array.from({ length: 10_000 }, (_, n) => `item ${n},${n % 800 === 799 ? "unknown" : n}`).join("\n")

/** The sender that is injected here moves the task's bar. */
export const importPrices = importCsv(csv).pipe(
  Effect.provide(Rows.layer(Sender.make(Task.report))),
  Task.trackEffect("import")
)
