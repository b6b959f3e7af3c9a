import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { expect, it } from "vitest"
import { tempFolder } from "./fixtures.ts"
import { startExample, withoutTimes } from "./run.ts"

it("logs each step of a release in a pipe, and fails at publishing", async () => {
  const cwd = await tempFolder()
  const { child, done } = startExample("release/main.ts", [], { cwd, env: { FORCE_COLOR: "0", GITHUB_ACTIONS: "" } })
  child.stdin.end("y")
  const { code, stderr } = await done
  const lines = withoutTimes(stderr)
    .split("\n")
    .filter((line) => /^\[(?!running)/.test(line) && !line.includes("build >"))
  const error = "exited with code 1: 403: version 2.4.0 exists already"
  expect(lines.map((line) => line.replace(/node\S* /, ""))).toEqual([
    "[skipped] release > install: cached",
    "[done] release > build",
    ...["ok auth", "ok router", "ok store", "skip mail", "skip charts", "3 passed, 2 skipped"].map(
      (line) => `[log] release > test: ${line}`
    ),
    "[warning] release > test: 2 tests were skipped",
    "[warned] release > test",
    "[log] release > publish: packing 10 modules",
    "[log] release > publish: uploading app-2.4.0.tgz",
    "[log] release > publish: 403: version 2.4.0 exists already",
    `[failed] release > publish: ${error}`,
    "[not run] release > announce",
    `[failed] release: ${error}`
  ])
  expect([stderr.match(/^\[log\] release > build > /gm)?.length, code]).toEqual([10, 1])
  expect(await readFile(join(cwd, "release-report.html"), "utf8")).toContain("<title>Failed: release</title>")
})

it("takes under 60 lines", async () => {
  const source = await readFile(new URL("../release/main.ts", import.meta.url), "utf8")
  expect(source.trimEnd().split("\n").length).toBeLessThan(60)
})
