import { spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { describe, expect, it, onTestFinished } from "vitest"
import { bin, root } from "../workspace.ts"

/** Lints one file of a package with the workspace's rules. */
const lint = (file: string, code: string) => {
  const cwd = mkdtempSync(join(tmpdir(), "sipper-lint-"))
  onTestFinished(() => rmSync(cwd, { recursive: true }))
  const config = JSON.parse(readFileSync(join(root, ".oxlintrc.json"), "utf8"))
  config.jsPlugins = config.jsPlugins.map((path: string) => join(root, path))
  writeFileSync(join(cwd, ".oxlintrc.json"), JSON.stringify(config))
  const path = join(cwd, "packages", file)
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, code)
  return spawnSync(bin("oxlint"), ["--format=unix", path], { cwd, encoding: "utf8" })
}

describe("the linter", () => {
  it.for([
    ["sipper/src/Sender.ts", `import "./Sipper.ts"`, "Sender and SipperEvent may not import Sipper"],
    ["sipper/src/internal/sipper/a.ts", `export * from "../progress/b.ts"`, "Sipper may not import Progress"],
    ["sipper/src/Progress.ts", `export type T = import("./Task.ts").Tree`, "Progress may not import Task"],
    ["sipper/src/Task.ts", `import "sipper-platform/Bars"`, "only Effect's stable modules"],
    ["sipper/src/Task.ts", `import "../../sipper-platform/src/Bars.ts"`, "stays inside its package"],
    ["sipper/src/Task.ts", `await import("node:fs")`, "only Effect's stable modules"],
    ["sipper/src/Task.ts", `import "effect/FileSystem"`, "only Effect's stable modules"],
    ["sipper/src/Task.ts", `import "effect/rpc/Rpc"`, "only Effect's stable modules"],
    ["sipper/src/Task.ts", `process.exit()`, "no-restricted-globals"],
    ["sipper-platform/src/Fs.ts", `import "effect"`, "Import by subpath"]
  ] as const)("refuses, in %s, %s", ([file, code, message]) => {
    const { status, stdout } = lint(file, code)
    expect(stdout).toContain(message)
    expect(status).toBe(1)
  })

  it("lets a layer import those below it", () => {
    const code = `import "effect/Effect"\nimport "../../Progress.ts"\nimport "../core.ts"`
    expect(lint("sipper/src/internal/task/a.ts", code).status).toBe(0)
  })
})
