// A user's project: the manual of a release, taken from git, with today's packages built and installed.
import { execFileSync, spawnSync } from "node:child_process"
import { mkdirSync, readdirSync, readFileSync, realpathSync, symlinkSync, writeFileSync } from "node:fs"
import { dirname, join } from "node:path"
import { bin, isDocumented, root } from "../../tools/workspace.ts"

/** Writes the release's files into `folder`, and gives the paths in it of those that hold its manual. */
export const extractManual = (commit: string, folder: string): Array<string> => {
  const archive = spawnSync("git", ["archive", commit], { cwd: root, maxBuffer: Infinity })
  if (archive.status !== 0) {
    throw new Error(`The release ${commit} is not in this clone. A shallow clone needs \`git fetch --unshallow\`.`)
  }
  mkdirSync(folder)
  execFileSync("tar", ["-x", "-C", folder], { input: archive.stdout })
  // The reference repeats the examples of the doc comments.
  return readdirSync(folder, { recursive: true, encoding: "utf8" }).filter(
    (path) => isDocumented(path) && !path.startsWith("docs/api/")
  )
}

/** Builds both packages into `folder/node_modules`. They lose their source condition, so only the build can be imported. */
export const installPackages = (folder: string): void => {
  for (const name of ["sipper", "sipper-platform"]) {
    const [source, target] = [join(root, "packages", name), join(folder, "node_modules", name)]
    execFileSync(bin("tsc"), ["-p", join(source, "tsconfig.build.json"), "--outDir", join(target, "dist")], {
      stdio: "inherit"
    })
    const manifest = JSON.parse(readFileSync(join(source, "package.json"), "utf8"), (key, value) =>
      key === "sipper-source" ? undefined : value
    )
    writeFileSync(join(target, "package.json"), JSON.stringify(manifest))
    for (const dependency of Object.keys(manifest.dependencies ?? {})) {
      const link = join(target, "node_modules", dependency)
      mkdirSync(dirname(link), { recursive: true })
      symlinkSync(realpathSync(join(source, "node_modules", dependency)), link)
    }
  }
}
