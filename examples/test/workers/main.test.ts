import { Effect } from "effect"
import { join } from "node:path"
import { expect, it, vi } from "vitest"
import { jobsIn, Search } from "../../workers/job.ts"
import { tempFolder } from "../fixtures.ts"
import { withoutTimes } from "../run.ts"
import { answers, patiently, resultsOf, startCaller, startWorker } from "./processes.ts"

const slow = { timeout: 180_000 }

it("two workers share the batch, and the caller shows each job's own tasks under it", slow, async () => {
  const database = join(await tempFolder(), "jobs.db")
  const workers = await Promise.all([startWorker(database), startWorker(database)])
  const { code, stderr, stdout } = await startCaller(database).done
  expect(code, stdout + stderr).toBe(0)

  const results = resultsOf(stdout)
  expect(results.map(({ answer }) => answer)).toEqual(answers)
  expect(new Set(results.map(({ worker }) => worker))).toEqual(new Set(workers.map(({ name }) => name)))
  for (const [index, { worker }] of results.entries()) {
    for (const half of ["lower", "upper"]) {
      expect(withoutTimes(stderr)).toContain(
        `[done] job ${index + 1} > on ${worker} > ${half} half: 10,000 / 10,000 numbers (100%)\n`
      )
    }
  }
})

it("a caller that is interrupted cancels its jobs", slow, async () => {
  const database = join(await tempFolder(), "jobs.db")
  const statuses = Search.list().pipe(
    Effect.map(({ jobs }) => jobs.map(({ status }) => status)),
    Effect.provide(jobsIn(database))
  )
  const caller = startCaller(database)
  await vi.waitFor(async () => expect(await Effect.runPromise(statuses)).toEqual(Array(6).fill("queued")), {
    ...patiently,
    interval: 500
  })
  caller.child.kill("SIGINT")
  await caller.done
  expect(await Effect.runPromise(statuses)).toEqual(Array(6).fill("cancelled"))
})
