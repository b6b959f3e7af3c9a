import { spawnSync } from "node:child_process"
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { beforeAll, describe, expect, it } from "vitest"
import { bin, root } from "../workspace.ts"

const core = "sipper/src"
const platform = "sipper-platform/src"

/** A file, its code, and what the linter must say of it. */
const refused = [
  [`${core}/Sender.ts`, `import "./Sipper.ts"`, "Sender.ts may not import Sipper.ts"],
  [`${core}/internal/operators/a.ts`, `export * from "../progress/b.ts"`, "may not import internal/progress"],
  [`${core}/Progress.ts`, `export type T = import("./Task.ts").Tree`, "Progress.ts may not import Task.ts"],
  [`${core}/internal/task/up.ts`, `export type { Tree } from "../../Task.ts"`, "internal/task may not import Task.ts"],
  [`${core}/internal/runtime/a.ts`, `import "../handoff/b.ts"`, "internal/runtime may not import internal/handoff"],
  [`${core}/internal/task/platform.ts`, `import "sipper-platform/Bars"`, "only Effect's stable modules"],
  [`${core}/internal/task/out.ts`, `import "../../../../${platform}/Bars.ts"`, "stays inside its package"],
  [`${core}/internal/task/node.ts`, `await import("node:fs")`, "only Effect's stable modules"],
  [`${core}/internal/task/files.ts`, `import "effect/FileSystem"`, "only Effect's stable modules"],
  [`${core}/internal/task/rpc.ts`, `import "effect/rpc/Rpc"`, "only Effect's stable modules"],
  [`${core}/internal/task/exit.ts`, `process.exit()`, "no-restricted-globals"],
  [`${core}/internal/loose.ts`, `export const a = 1`, "internal/loose.ts is in no layer"],
  [`${core}/internal/runtime/js.ts`, `import "../../Task.js"`, "names a .ts file"],
  [`${core}/internal/task/inline.ts`, `export type T = import("./b.ts").B`, "Use an import declaration"],
  [`${core}/internal/task/dynamic.ts`, `await import("./b.ts")`, "Use an import declaration"],
  [`${core}/internal/task/template.ts`, "await import(`../../Task.ts`)", "a plain string"],
  [`${platform}/internal/http/barrel.ts`, `import "effect/http"`, "Import by subpath"],
  [`${platform}/Fs.ts`, `import "effect"`, "Import by subpath"],
  [`${platform}/internal/fs/a.ts`, `import "../http/b.ts"`, "internal/fs may not import internal/http"],
  [`${platform}/internal/fs/own.ts`, `import "sipper-platform/Http"`, "by a relative path"],
  [`${platform}/internal/http/a.ts`, `import "./client/b.ts"`, "internal/http may not import internal/http/client"],
  [`${platform}/internal/http/upload/a.ts`, `import "../download/part/b.ts"`, "may not import internal/http/download"],
  [`${platform}/internal/bars/a.ts`, `export type { Line } from "../../Bars.ts"`, "may not import Bars.ts"],
  [`${platform}/internal/fs/egg.ts`, `import type { Hen } from "./hen.ts"\nexport type Egg = [Hen]`, "no-cycle"],
  [`${platform}/internal/fs/hen.ts`, `import type { Egg } from "./egg.ts"\nexport type Hen = [Egg]`, "no-cycle"]
] as const

const allowed = [
  [`${core}/internal/task/a.ts`, `import "effect/Effect"\nimport "../../Sipper.ts"\nimport "../runtime/b.ts"`],
  [`${platform}/internal/http/download/part/a.ts`, `import "../b.ts"\nimport "../../../shared/hash/b.ts"`]
] as const

describe("the linter", () => {
  let lines: Array<string>
  let status: number | null
  const problemsIn = (file: string) => lines.filter((line) => line.includes(`packages/${file}:`)).join("\n")

  // One run lints every case, with the workspace's own rules.
  beforeAll(() => {
    const cwd = mkdtempSync(join(tmpdir(), "sipper-lint-"))
    const config = JSON.parse(readFileSync(join(root, ".oxlintrc.json"), "utf8"))
    config.jsPlugins = config.jsPlugins.map((path: string) => join(root, path))
    writeFileSync(join(cwd, ".oxlintrc.json"), JSON.stringify(config))
    for (const [file, code] of [...refused, ...allowed]) {
      const path = join(cwd, "packages", file)
      mkdirSync(dirname(path), { recursive: true })
      writeFileSync(path, code)
    }
    const result = spawnSync(bin("oxlint"), ["--format=unix", "packages"], { cwd, encoding: "utf8" })
    lines = result.stdout.split("\n")
    status = result.status
    return () => rmSync(cwd, { recursive: true })
  }, 60_000)

  it.for(refused)("refuses, in %s, %s", ([file, , message]) => {
    expect(problemsIn(file)).toContain(message)
    expect(problemsIn(file)).toContain("[Error/")
    expect(status).toBe(1)
  })

  it.for(allowed)("lets %s import the layers below it", ([file]) => {
    expect(problemsIn(file)).toBe("")
  })
})
