// What a small program pays for the library's growth: its bundle and its start-up, on the last release and today.
//
// - Both versions are built and installed as the compatibility tests do it, on the same Effect.
// - A bundle is minified by esbuild, gzipped at level 9, and includes Effect. A kB is 1,000 bytes.
// - Start-up is the real time of a Node process that imports the same modules, unbundled, and ends. It is the median of
//   21 runs, which take turns.
import { execFileSync } from "node:child_process"
import { releases } from "../../e2e/compat/releases.ts"
import { makeProject, type Project } from "../../e2e/compat/project.ts"
import { bundle, kB, sipperProgram } from "../bundle/bundle.ts"
import { inTurns, printTable, ratio, wallMillis } from "../harness.ts"

const httpProgram = (call: string): string => `
  import * as Effect from "effect/Effect"
  import * as FetchHttpClient from "effect/http/FetchHttpClient"
  import * as Http from "sipper-platform/Http"
  export const run = (url, argument) => Effect.runPromise(Effect.provide(Http.${call}(url, argument), FetchHttpClient.layer))`

const programs = {
  "`Sipper`": sipperProgram,
  "`Http.download`": httpProgram("download"),
  "`Http.downloadFile`": httpProgram("downloadFile"),
  "`Http.upload`": httpProgram("upload")
}

const imports = {
  "`sipper/Sipper`": ["effect/Effect", "sipper/Sipper"],
  "`sipper-platform/Http`": ["effect/Effect", "effect/http/FetchHttpClient", "sipper-platform/Http"],
  "`effect` and `sipper`": ["effect", "sipper"],
  "`effect`, `effect/http` and `sipper-platform`": ["effect", "effect/http", "sipper-platform"]
}

const release = releases.at(-1)
if (release === undefined) throw new Error("There is no release to compare with")
const made: Array<Project> = []
const install = (version: "released" | "current"): Project => {
  const project = makeProject(release.commit, version)
  made.push(project)
  return project
}

try {
  const projects = { released: install("released"), current: install("current") }
  const sizes = []
  for (const [name, program] of Object.entries(programs)) {
    const before = await bundle(program, { folder: projects.released.folder })
    const after = await bundle(program, { folder: projects.current.folder })
    sizes.push([name, kB(before.size), kB(after.size), ratio(after.size, before.size)])
  }
  printTable(["Bundle of a program on", release.version, "Today", "Ratio"], sizes)

  const times = []
  for (const [name, modules] of Object.entries(imports)) {
    const args = ["--input-type=module", "--eval", modules.map((module) => `import "${module}"`).join("\n")]
    const millis = await inTurns(["released", "current"], 21, (version) =>
      wallMillis(() => execFileSync(process.execPath, args, { cwd: projects[version].folder }))
    )
    const [before, after] = [millis("released"), millis("current")]
    times.push([name, `${before.toFixed(0)} ms`, `${after.toFixed(0)} ms`, ratio(after, before)])
  }
  printTable(["Start-up of a program that imports", release.version, "Today", "Ratio"], times)
} finally {
  for (const project of made) project.remove()
}
