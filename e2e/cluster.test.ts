// examples/cluster over real processes: two runners on loopback, one SQLite file, and a client.
import { once } from "node:events"
import { mkdtemp, rm } from "node:fs/promises"
import { type AddressInfo, createServer } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { expect, it, onTestFinished, vi } from "vitest"
import { answers, resultsOf } from "../examples/test/cluster/answers.ts"
import { startExample } from "../examples/test/run.ts"

const patiently = { timeout: 120_000, interval: 20 }

const start = (file: string, args: ReadonlyArray<string>) => {
  const program = startExample(`cluster/${file}`, args, { env: { FORCE_COLOR: "0" } })
  onTestFinished(async () => {
    program.child.kill("SIGKILL")
    await program.done
  })
  return program
}

const freePort = async (): Promise<number> => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address() as AddressInfo
  await once(server.close(), "close")
  return port
}

const startRunner = async (database: string) => {
  const port = await freePort()
  const runner = { ...start("runner.ts", [database, String(port)]), name: `runner ${port}` }
  await vi.waitFor(() => expect(runner.seen.stdout + runner.seen.stderr).toContain("is up"), patiently)
  return runner
}

const resultsFrom = async (client: ReturnType<typeof start>) => {
  const { code, stdout } = await client.done
  const results = resultsOf(stdout)
  expect({ code, answers: results.map(({ answer }) => answer) }).toEqual({ code: 0, answers })
  return results
}

it("a batch on two runners shows their tasks, and gives every output once when one is killed part-way", async () => {
  expect(Number.parseInt(process.versions.node), "node:sqlite needs Node 24").toBeGreaterThanOrEqual(24)
  const folder = await mkdtemp(join(tmpdir(), "sipper-cluster-"))
  onTestFinished(() => rm(folder, { recursive: true, force: true }))
  const database = join(folder, "cluster.db")
  const runners = [await startRunner(database), await startRunner(database)]

  const calm = start("client.ts", [database])
  for (const [index, { runner }] of (await resultsFrom(calm)).entries()) {
    expect(calm.seen.stderr).toContain(`[done] job ${index + 1} > on ${runner} > upper half`)
  }

  for (const runner of runners) runner.seen.stdout = ""
  const disturbed = start("client.ts", [database])
  const victim = await vi.waitUntil(
    () => runners.find((runner) => runner.seen.stdout.includes("searches from 1\n")),
    patiently
  )
  // Half of the least time that a job takes.
  await setTimeout(1000)
  victim.child.kill("SIGKILL")

  const [first] = await resultsFrom(disturbed)
  expect(first?.runner).toBe(runners.find((runner) => runner !== victim)?.name)
  expect(disturbed.seen.stderr).toContain(`job 1 > on ${victim.name}`)
  expect(disturbed.seen.stderr.match(/^\[done\] job 1$/gm)).toHaveLength(1)
})
