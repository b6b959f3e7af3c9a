// Says in a person's words why a job stands still, and what Start will do.
import { isActive, type JobView } from "./job.ts"

/** A transfer's `message` is short, for a terminal. Each key here is how one begins. */
const waits = {
  "retrying: no answer": "The server cannot be reached. Trying again…",
  "retrying: cut": "The connection was lost. Trying again…",
  "retrying: stalled": "The server stopped answering. Trying again…",
  "retrying: status 429": "The server is busy. Trying again…",
  retrying: "The server had a problem. Trying again…",
  "waiting for the server": "All is sent. Waiting for the server to confirm it…",
  "starting over": "The server no longer has the first part. Starting over…",
  // Both a download and an upload that resumes say this.
  "checking the file": "Checking the file…",
  "checking the server's copy": "Checking that the file arrived whole…"
}

export const noteOf = (view: JobView, canResume: () => boolean): string => {
  if (!isActive(view)) return canResume() ? "This upload was interrupted. Start resumes it where it stopped." : ""
  const message = view.progress?.message
  if (message === undefined) return view.status === "Waiting" ? "Nothing has moved for a few seconds. Waiting…" : ""
  return Object.entries(waits).find(([start]) => message.startsWith(start))?.[1] ?? message
}
