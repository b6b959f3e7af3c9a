import { execFileSync } from "node:child_process"
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs"
import { join } from "node:path"

/** Imports `specifier` in a new Node process in `folder`. Gives the files that this loads, as paths in `node_modules`. */
export const loadedFiles = (folder: string, specifier: string): Array<string> => {
  const reports = mkdtempSync(join(folder, "coverage-"))
  try {
    // V8's coverage report lists every script that has run.
    const env = { ...process.env, NODE_V8_COVERAGE: reports }
    execFileSync(process.execPath, ["--input-type=module", "--eval", `import "${specifier}"`], { cwd: folder, env })
    return readdirSync(reports).flatMap((report) => {
      const scripts: Array<{ url: string }> = JSON.parse(readFileSync(join(reports, report), "utf8")).result
      return scripts.flatMap(({ url }) => /.*\/node_modules\/(.*)/.exec(url)?.[1] ?? [])
    })
  } finally {
    rmSync(reports, { recursive: true })
  }
}
