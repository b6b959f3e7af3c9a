import { execFileSync } from "node:child_process"
import { readFileSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import { commentText } from "../docs/markdown.ts"
import { bin, root } from "../workspace.ts"

export interface PublicModule {
  readonly pkg: string
  readonly name: string
  /** The comment at its head, from the source: a declaration file loses it with an unused first import. */
  readonly doc: string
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
    .map((name) => {
      const head = /^\/\*\*[\s\S]*?\*\//.exec(readFileSync(join(home, "src", `${name}.ts`), "utf8"))?.[0]
      if (head === undefined) throw new Error(`${pkg}/${name} does not start with a doc comment`)
      return { pkg, name, doc: commentText(head).trim(), file: join(outDir, `${name}.d.ts`) }
    })
}
