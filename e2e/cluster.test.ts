// examples/cluster over real processes: two runners on loopback, one SQLite file, and a client.
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { expect, it, vi } from "vitest"
import { answers, resultsOf } from "../examples/test/cluster/answers.ts"
import { tempFolder } from "../examples/test/fixtures.ts"
import { startExample, withoutTimes } from "../examples/test/run.ts"
import { freePort } from "./ports.ts"

const patiently = { timeout: 120_000, interval: 20 }

const env = { FORCE_COLOR: "0" }

const start = (file: string, args: ReadonlyArray<string>) => startExample(`cluster/${file}`, args, { env, tsx: true })

const startRunner = async (database: string) => {
  const port = await freePort()
  const runner = { ...start("runner.ts", [database, String(port)]), name: `runner ${port}` }
  await vi.waitFor(() => expect(runner.seen.stdout + runner.seen.stderr).toContain("is up"), patiently)
  return runner
}

it.for(["SIGKILL", "SIGTERM"] as const)(
  "a batch on two runners gives every output once, when one of them gets %s part-way",
  async (signal) => {
    expect(Number.parseInt(process.versions.node), "node:sqlite needs Node 24").toBeGreaterThanOrEqual(24)
    const database = join(await tempFolder(), "cluster.db")
    const runners = [await startRunner(database), await startRunner(database)]

    const client = start("client.ts", [database])
    const victim = await vi.waitUntil(
      () => runners.find((runner) => runner.seen.stdout.includes("searches from 1\n")),
      patiently
    )
    // A job takes at least two seconds.
    await setTimeout(800)
    victim.child.kill(signal)

    const { code, stderr, stdout } = await client.done
    const results = resultsOf(stdout)
    expect({ code, answers: results.map(({ answer }) => answer) }).toEqual({ code: 0, answers })
    expect(results[0]?.runner).toBe(runners.find((runner) => runner !== victim)?.name)
    // The caller had drawn the lost run's own tasks, and does not call them done.
    expect(stderr).toContain(`[unknown] job 1 > on ${victim.name} > lower half`)
    expect(withoutTimes(stderr).match(/^\[done\] job 1$/gm)).toHaveLength(1)
  }
)
