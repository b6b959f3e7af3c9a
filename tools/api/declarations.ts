import { execFileSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import { bin, root } from "../workspace.ts"

export interface PublicModule {
  readonly pkg: string
  readonly name: string
  /** Its declaration file. */
  readonly file: string
}

/** Emits a package's declarations into `folder`, as its build would, and lists the modules in its `exports`. */
export const emitDeclarations = (pkg: string, folder: string): Array<PublicModule> => {
  const home = join(root, "packages", pkg)
  const outDir = join(folder, pkg)
  const args = ["-p", relative(".", join(home, "tsconfig.build.json")), "--emitDeclarationOnly", "--outDir", outDir]
  execFileSync(bin("tsc"), args, { stdio: "inherit" })
  writeFileSync(join(outDir, "package.json"), JSON.stringify({ type: "module" }))

  const manifest: { exports: Record<string, unknown> } = JSON.parse(readFileSync(join(home, "package.json"), "utf8"))
  return Object.keys(manifest.exports)
    .flatMap((subpath) => /^\.\/(\w+)$/.exec(subpath)?.[1] ?? [])
    .map((name) => ({ pkg, name, file: join(outDir, `${name}.d.ts`) }))
}
