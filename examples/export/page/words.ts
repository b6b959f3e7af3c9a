// How the page words its tables, amounts and results.
import { Progress } from "sipper"
import type { Table } from "../api.ts"
import type { ExportInfo } from "./atoms.ts"

export const tables: Record<Table, { readonly title: string; readonly hint: string }> = {
  orders: { title: "Orders", hint: "All that you bought" },
  messages: { title: "Messages", hint: "A small, quick one" },
  activity: { title: "Activity", hint: "Too big for your quota" }
}

export const statuses: Record<ExportInfo["status"], string> = {
  queued: "Queued",
  running: "Running",
  waiting: "Waiting",
  succeeded: "Ready",
  failed: "Failed",
  cancelled: "Cancelled"
}

const count = (rows: number): string => rows.toLocaleString("en")

const size = (bytes: number): string => Progress.format({ completed: bytes, unit: "bytes" })

export const amount = ({ completed, total = 0 }: Progress.Progress): string =>
  `${count(completed)} of ${count(total)} rows`

export const timeLeft = ({ rate, etaMillis }: Progress.Progress): string =>
  rate === 0 ? "Waiting…" : etaMillis ? `${Math.ceil(etaMillis / 1000)} s left` : ""

/** The job's error arrives with its type, so its fields are there to use. */
export const outcome = ({ status, output, error }: ExportInfo): string => {
  if (output) return `${count(output.rows)} rows, ${size(output.bytes)}`
  if (error) return `Your quota of ${size(error.limitBytes)} ran out after ${count(error.rowsWritten)} rows.`
  if (status === "failed") return "Something went wrong on the server."
  return status === "cancelled" ? "Nothing was kept." : ""
}
