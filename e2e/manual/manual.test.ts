// The programs in the released manual work on today's packages, but for those that the changelog names.
import { readdirSync, readFileSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { root, withScratch } from "../../tools/workspace.ts"
import { breaks } from "./breaks.ts"
import { findFaults, tryExamples } from "./check.ts"
import { extractManual, installPackages } from "./project.ts"

const commit = "c1d63cc"

it(`the examples in the manual of ${commit} type-check and run`, { timeout: 900_000 }, () =>
  withScratch(async (project) => {
    const release = join(project, "release")
    installPackages(project)
    const results = await tryExamples(project, release, extractManual(commit, release))
    const changelog = readFileSync(join(root, "CHANGELOG.md"), "utf8")

    expect(results.size).toBeGreaterThan(200)
    expect(findFaults(results, breaks, changelog), `See "What stays stable" in docs/architecture.md`).toEqual([])
  })
)

it("a changed type or result fails the check, unless it is listed under a heading that the changelog has", () =>
  withScratch(async (project) => {
    installPackages(project)
    const dist = join(project, "node_modules/sipper/dist")
    for (const path of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
      if (!/\.(js|d\.ts)$/.test(path)) continue
      const code = readFileSync(join(dist, path), "utf8")
      writeFileSync(join(dist, path), code.replace(`"MiB"`, `"MB"`).replace("readonly etaMillis?:", "readonly eta?:"))
    }
    const blocks = [
      `Progress.format({ completed: 3 }) // => "3"`,
      `Progress.format({ completed: 2 ** 20, unit: "bytes" }) // => "1 MiB"`,
      `export const soon: Progress.Progress = { completed: 1, etaMillis: 5 }`
    ].map((line) => ["```ts", `import { Progress } from "sipper"`, line, "```", ""].join("\n"))
    writeFileSync(join(project, "page.md"), blocks.join("\n"))
    const results = await tryExamples(project, project, ["page.md"])

    expect(findFaults(results, {}, "")).toEqual([
      expect.stringMatching(/^page.md:6 no longer works: .*1 MB/s),
      expect.stringMatching(/^page.md:11 no longer works: .*etaMillis/s)
    ])
    const listed = { "Progress has changed": ["page.md:6", "page.md:11"] }
    const changelog = "## `Progress` has changed"
    expect(findFaults(results, listed, changelog)).toEqual([])
    expect(findFaults(results, listed, "Progress has changed")).toEqual([
      `CHANGELOG.md has no heading "Progress has changed"`
    ])
    expect(findFaults(results, { ...listed, More: ["page.md:1", "page.md:2"] }, `${changelog}\n## More`)).toEqual([
      "page.md:1 is listed as a break, but works",
      "page.md:2 is listed as a break, but is no example"
    ])
  }))
