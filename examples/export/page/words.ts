// How the page words its tables, results and failures.
import { Cause, Option } from "effect"
import { Progress } from "sipper"
import type { Table } from "../api.ts"
import type { ExportInfo, Failure } from "./atoms.ts"

export const tables: Record<Table, { readonly title: string; readonly hint: string }> = {
  orders: { title: "Orders", hint: "All that you bought" },
  messages: { title: "Messages", hint: "A small, quick one" },
  activity: { title: "Activity", hint: "Too big for your quota" }
}

export const statuses: Record<ExportInfo["status"] | "unknown", string> = {
  queued: "Queued",
  scheduled: "Scheduled",
  running: "Running",
  waiting: "Waiting",
  succeeded: "Ready",
  failed: "Failed",
  cancelled: "Cancelled",
  unknown: "No connection"
}

export const waits = {
  Start: "Starting as soon as the server answers…",
  Cancel: "Cancelling as soon as the server answers…",
  Download: "Downloading as soon as the server answers…",
  connection: "There is no connection to the server. Trying again…"
}

const count = (rows: number): string => rows.toLocaleString("en")

const size = (bytes: number): string => Progress.format({ completed: bytes, unit: "bytes" })

export const timeLeft = ({ progress }: ExportInfo): string =>
  progress?.etaMillis ? `${Math.ceil(progress.etaMillis / 1000)} s left` : ""

/** The job's error arrives with its type, so its fields are there to use. */
export const details = ({ status, progress, output, error }: ExportInfo): string => {
  if (output) return `${count(output.rows)} rows, ${size(output.bytes)}`
  if (error) return `Your quota of ${size(error.limitBytes)} ran out after ${count(error.rowsWritten)} rows.`
  if (status === "failed") return "Something went wrong on the server."
  if (status === "cancelled") return "Nothing was kept."
  return progress ? `${count(progress.completed)} of ${count(progress.total)} rows` : "Waiting for its turn"
}

/** A call is repeated for as long as that may help, so none of these says to try again. */
export const explain = (cause: Cause.Cause<Failure>): string => {
  const error = Option.getOrUndefined(Cause.findErrorOption(cause))
  if (error?._tag === "Unauthorized") return "Your session has ended. Reload the page to begin a new one."
  if (error?._tag === "JobError" && error.reason._tag === "NotFound") return "This export is no longer on the server."
  return "Something went wrong. Reload the page."
}
