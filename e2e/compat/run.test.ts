// Programs that were written against a release still run, with the same results, on the packages in the working tree.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { readFileSync, rmSync } from "node:fs"
import { join, relative } from "node:path"
import { beforeAll, describe, expect, it, onTestFinished } from "vitest"
import type { JsonTestResults } from "vitest/node"
import { runExamples } from "../../tools/docs/run.ts"
import { bin, root } from "../../tools/workspace.ts"
import { makeProject, type Project, write } from "./project.ts"
import { releases } from "./releases.ts"

const demoTests = "examples/test/download-manager/cli.test.ts"

describe.for(releases)("the release $commit", { timeout: 900_000 }, ({ commit, corrected }) => {
  let project: Project

  beforeAll(() => {
    project = makeProject(commit, "current")
    return project.remove
  })

  /** Runs some of the release's own tests, and gives the failures. They cannot be mended if flaky, so they are retried. */
  const failuresOfTests = async (...filters: Array<string>) => {
    const report = join(project.folder, "report.json")
    rmSync(report, { force: true })
    const args = ["run", ...filters, "--maxWorkers=2", "--retry=2", "--reporter=json", `--outputFile=${report}`]
    await once(spawn(bin("vitest"), args, { cwd: project.folder, stdio: ["ignore", "ignore", "inherit"] }), "close")
    const { numPassedTests, testResults }: JsonTestResults = JSON.parse(readFileSync(report, "utf8"))
    expect(numPassedTests).toBeGreaterThan(0)
    return testResults.flatMap(({ assertionResults, message, name }) => [
      // A file that does not load has a message and no tests.
      ...(message ? [`${name}: ${message}`] : []),
      ...assertionResults
        .filter(({ fullName, status }) => status === "failed" && !(fullName in corrected))
        .map(({ failureMessages, fullName }) => `${fullName}: ${failureMessages?.join("\n")}`)
    ])
  }

  const failuresOfDocs = async (examples: Project["examples"]) =>
    (await runExamples(examples, join(project.folder, "doc-examples")))
      .map(({ file, line, message }) => ({ where: `${relative(project.folder, file)}:${line}`, message }))
      .filter(({ where }) => !(where in corrected))

  /** Replaces a file of the project until the test ends. */
  const replace = (path: string, edit: (text: string) => string) => {
    const file = join(project.folder, path)
    const text = readFileSync(file, "utf8")
    write(file, edit(text))
    onTestFinished(() => write(file, text))
  }

  it("has doc examples that still give their results", async () => {
    expect(project.examples.filter(({ runner }) => runner !== "none").length).toBeGreaterThan(100)
    expect(await failuresOfDocs(project.examples)).toEqual([])
  })

  it("has examples that still pass their tests", async () => {
    expect(await failuresOfTests("examples/test", `--exclude=${demoTests}`)).toEqual([])
  })

  it("has tests of the core, and so of its laws, that still pass", async () => {
    expect(await failuresOfTests("packages/sipper/test")).toEqual([])
  })

  it("has tests of the demo's command line that the demo in the working tree passes", async () => {
    const demo = "examples/download-manager/main.ts"
    replace(demo, () => `import ${JSON.stringify(join(root, demo))}`)
    expect(await failuresOfTests(demoTests)).toEqual([])
  })

  it("has doc examples that a changed result breaks", async () => {
    replace("node_modules/sipper/dist/internal/progress/format.js", (code) => code.replace(`"MiB"`, `"MB"`))
    const examples = project.examples.filter(({ file }) => file.endsWith("/src/Progress.ts"))
    // The runner makes a folder for each example, which an earlier test has made already.
    for (const { module } of examples) rmSync(`${module}.cwd`, { recursive: true, force: true })
    expect(await failuresOfDocs(examples)).toMatchObject([{ message: expect.stringContaining("12.4 MB") }])
  })
})
