// examples/workers when a worker is lost: two workers, one SQLite file, and a caller.
import { join } from "node:path"
import { expect, it, vi } from "vitest"
import { tempFolder } from "../examples/test/fixtures.ts"
import { withoutTimes } from "../examples/test/run.ts"
import { answers, patiently, resultsOf, startCaller, startWorker } from "../examples/test/workers/processes.ts"

it.for(["SIGKILL", "SIGTERM"] as const)(
  "a batch on two workers gives every output once, when one of them gets %s part-way",
  async (signal) => {
    const database = join(await tempFolder(), "jobs.db")
    const workers = await Promise.all([startWorker(database), startWorker(database)])

    const caller = startCaller(database)
    // A job takes at least two seconds from here.
    const victim = await vi.waitUntil(
      () => workers.find(({ name }) => caller.seen.stderr.includes(`job 1 > on ${name} > lower half`)),
      patiently
    )
    victim.child.kill(signal)

    const { code, stderr, stdout } = await caller.done
    const results = resultsOf(stdout)
    const survivor = workers.find((worker) => worker !== victim)!
    expect({ code, answers: results.map(({ answer }) => answer) }).toEqual({ code: 0, answers })
    expect(results[0]?.worker).toBe(survivor.name)
    // Only a crash counts as an attempt.
    expect(survivor.seen.stdout).toContain(`searches from 1, attempt ${signal === "SIGKILL" ? 2 : 1}\n`)
    // The caller had drawn the lost run's own tasks, and does not call them done.
    expect(stderr).toContain(`[unknown] job 1 > on ${victim.name} > lower half`)
    expect(withoutTimes(stderr).match(/^\[done\] job 1$/gm)).toHaveLength(1)
  }
)
