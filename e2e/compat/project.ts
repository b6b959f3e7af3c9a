// Makes a user's project out of a release: its docs, examples and tests, taken from git, with built packages installed.
// Its `exports/` folder has programs that compare each of the release's exports with the installed one.
import { execFileSync, spawnSync } from "node:child_process"
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync
} from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { comparisons, type ReleasedModule } from "../../tools/api/compare.ts"
import { type Example, extractExamples } from "../../tools/docs/examples.ts"
import { parseFile } from "../../tools/docs/markdown.ts"
import { bin, root } from "../../tools/workspace.ts"
import { growth } from "./releases.ts"

/** In the order in which they must be built. */
const packages = ["sipper", "sipper-platform"]

export interface Project {
  readonly folder: string
  readonly modules: ReadonlyArray<ReleasedModule>
  /** The `ts` blocks of the release's docs and doc comments. */
  readonly examples: ReadonlyArray<Example>
  readonly remove: () => void
}

export const write = (path: string, text: string): void => {
  mkdirSync(dirname(path), { recursive: true })
  writeFileSync(path, text)
}

/** The full path of every file under `folder`. */
export const filesUnder = (folder: string): Array<string> =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name))

const extract = (commit: string, folder: string): void => {
  const archive = spawnSync("git", ["archive", commit], { cwd: root, maxBuffer: Infinity })
  if (archive.status !== 0) {
    throw new Error(`The release ${commit} is not in this clone. A shallow clone needs \`git fetch --unshallow\`.`)
  }
  execFileSync("tar", ["-x", "-C", folder], { input: archive.stdout })
}

/** Links the workspace's outside packages into the project, so that nothing is downloaded. */
const linkDependencies = (folder: string): void => {
  for (const member of [".", "examples", "tools", "packages/sipper-platform"]) {
    const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, member, "package.json"), "utf8"))
    for (const name of Object.keys({ ...dependencies, ...devDependencies })) {
      const link = join(folder, "node_modules", name)
      if (packages.includes(name) || existsSync(link)) continue
      mkdirSync(dirname(link), { recursive: true })
      symlinkSync(realpathSync(join(root, member, "node_modules", name)), link)
    }
  }
}

/** Builds the package at `source` into the project. Without its source condition, only the build can be imported. */
const install = (source: string, to: string): void => {
  const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"), (key, value) =>
    key === "sipper-source" ? undefined : value
  )
  rmSync(to, { recursive: true, force: true })
  write(join(to, "package.json"), JSON.stringify(manifest))
  execFileSync(bin("tsc"), ["-p", join(source, "tsconfig.build.json"), "--outDir", join(to, "dist")], {
    stdio: "inherit"
  })
}

/** Removes a released package but for its tests. Some import it by a relative path, which now leads to the installed one. */
const leaveOnlyTests = (home: string, pkg: string, modules: ReadonlyArray<string>): void => {
  for (const name of ["package.json", "src"]) rmSync(join(home, name), { recursive: true })
  write(join(home, "src/index.ts"), `export * from "${pkg}"`)
  for (const name of modules) write(join(home, `src/${name}.ts`), `export * from "${pkg}/${name}"`)
  for (const file of filesUnder(join(home, "test"))) {
    if (readFileSync(file, "utf8").includes("/src/internal/")) rmSync(file)
  }
}

/** `installed` says whose packages the project gets: those of the working tree, or the release's own. */
export const makeProject = (commit: string, installed: "current" | "released"): Project => {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "sipper-compat-")))
  const remove = () => rmSync(folder, { recursive: true })
  try {
    extract(commit, folder)
    const documented = filesUnder(folder).filter(
      (file) => /\.md$|\/packages\/[^/]+\/src\/.*\.ts$/.test(file) && !file.includes("/docs/api/")
    )
    const parsed = documented.map((file) => ({ file, nodes: parseFile(file) }))
    mkdirSync(join(folder, "doc-examples"))
    const { examples } = extractExamples(parsed, join(folder, "doc-examples"))

    linkDependencies(folder)
    const modules = packages.flatMap((pkg) => {
      const home = join(folder, "packages", pkg)
      const dist = join(folder, "released", pkg)
      install(home, join(folder, "node_modules", pkg))
      cpSync(join(folder, "node_modules", pkg, "dist"), dist, { recursive: true })
      const names = readdirSync(join(home, "api")).map((file) => file.replace(".d.ts", ""))
      leaveOnlyTests(home, pkg, names)
      return names.map((name) => ({ pkg, name, file: join(dist, `${name}.d.ts`) }))
    })
    for (const [name, program] of comparisons(modules, growth)) write(join(folder, `exports/${name}.ts`), program)
    if (installed === "current") {
      for (const pkg of packages) install(join(root, "packages", pkg), join(folder, "node_modules", pkg))
    }
    return { folder, modules, examples, remove }
  } catch (error) {
    remove()
    throw error
  }
}
