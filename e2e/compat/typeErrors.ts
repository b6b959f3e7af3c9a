import { spawnSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { bin } from "../../tools/workspace.ts"
import { type Project, write } from "./project.ts"

/** An unused `@ts-expect-error`. Accepting what the release refused breaks no program. */
const nowAccepted = "error TS2578"

const compile = ({ folder }: Project, include: ReadonlyArray<string>, options: object = {}): Array<string> => {
  const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false, ...options }
  write(join(folder, "tsconfig.check.json"), JSON.stringify({ extends: "./tsconfig.json", compilerOptions, include }))
  const { error, status, stderr, stdout } = spawnSync(bin("tsc"), ["-p", "tsconfig.check.json", "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity
  })
  const errors = stdout?.match(/^\S.*(?:\n .*)*/gm) ?? []
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${error?.message ?? stderr}`)
  return errors.filter((text) => !text.includes(nowAccepted))
}

/** A program that names each export in a module's API snapshot, through its subpath and through the barrel. */
const namingEveryExport = ({ folder }: Project, pkg: string, name: string): string => {
  const snapshot = readFileSync(join(folder, "packages", pkg, "api", `${name}.d.ts`), "utf8")
  const all = (pattern: RegExp): Array<string> => [...new Set(snapshot.match(pattern))]
  const values = all(/(?<=^export (declare (const|function|class)|\{ \w+ as) )\w+/gm)
  const types = all(/(?<=^export (interface|type|declare class) )\w+/gm)
  return [
    `import * as Subpath from "${pkg}/${name}"`,
    `import { ${name} as Barrel } from "${pkg}"`,
    `export type { ${types.join(", ")} } from "${pkg}/${name}"`,
    ...values.map((value) => `void [Subpath.${value}, Barrel.${value}]`)
  ].join("\n")
}

/** The errors in the release's examples, doc examples and tests, and in programs that use each of its exports. */
export const typeErrors = (project: Project): Array<string> => {
  for (const [pkg, name] of project.modules) {
    write(join(project.folder, `exports/${name}.ts`), namingEveryExport(project, pkg, name))
  }
  return compile(project, ["program.ts", "exports", "doc-examples", "examples", "packages/*/test"])
}

/**
 * The errors in a library that imports one module, and emits declarations for inferred types. TypeScript can name a type
 * that is declared in `internal/` only if it has loaded a public module that exports it, so each module is compiled alone.
 */
export const declarationErrors = (project: Project): Array<string> =>
  project.modules.flatMap(([pkg, name]) => {
    const file = `libraries/${name}.ts`
    write(join(project.folder, file), `import * as Module from "${pkg}/${name}"\nexport const values = { ...Module }`)
    return compile(project, [file], { declaration: true })
  })
