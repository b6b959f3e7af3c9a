// One behaviour on every layer. `memory.test.ts` and `sqlite.test.ts` run this suite, and `e2e/jobs` runs it on PostgreSQL
// and behind PgBouncer.
import { describe } from "vitest"
import { type Backend, type Database, jobsOn } from "../backends.ts"
import { activities } from "./activities.ts"
import { cancellation } from "./cancellation.ts"
import { children, storedChildren } from "./children.ts"
import { crashes } from "./crashes.ts"
import { deploys, deploysAcrossProcesses } from "./deploys.ts"
import { finding } from "./finding.ts"
import { finalizers } from "./finalizers.ts"
import { history, storedHistory } from "./history.ts"
import { limits, limitsAcrossProcesses } from "./limits.ts"
import { listing, storedListing } from "./listing.ts"
import { operating, operatingAcrossProcesses } from "./operating.ts"
import { ordering } from "./ordering.ts"
import { outages } from "./outages.ts"
import { pulling } from "./pulling.ts"
import { refusals } from "./refusals.ts"
import { replay } from "./replay.ts"
import { restarts } from "./restarts.ts"
import { retries } from "./retries.ts"
import { running } from "./running.ts"
import { table } from "./table.ts"
import { transactions } from "./transactions.ts"
import { waiting } from "./waiting.ts"
import { watching } from "./watching.ts"
import { watchingLists, watchingListsAcrossProcesses } from "./watchingLists.ts"

export const describeJobs = (backend: Backend) => {
  const suites = {
    running,
    watching,
    waiting,
    cancellation,
    activities,
    finding,
    refusals,
    finalizers,
    ordering,
    limits,
    retries,
    children,
    history,
    operating,
    listing,
    watchingLists,
    deploys
  }
  for (const [name, suite] of Object.entries(suites)) describe(name, () => suite(backend))
}

export const describeStoredJobs = (database: Database) => {
  describeJobs(() => jobsOn(database()))
  describe("restarts", () => restarts(database))
  describe("finalizers after a restart", () => replay(database))
  describe("several workers", () => pulling(database))
  describe("several processes", () => {
    const suites = [
      limitsAcrossProcesses,
      storedChildren,
      operatingAcrossProcesses,
      watchingListsAcrossProcesses,
      deploysAcrossProcesses
    ]
    for (const suite of suites) suite(database)
  })
  describe("crashes", () => crashes(database))
  describe("stored history", () => storedHistory(database))
  describe("stored listing", () => storedListing(database))
  describe("outages", () => outages(database))
  describe("the table", () => table(database))
  describe("transactions", () => transactions(database))
}
