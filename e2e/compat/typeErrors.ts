import { spawnSync } from "node:child_process"
import { readFileSync } from "node:fs"
import { join, relative } from "node:path"
import { bin } from "../../tools/workspace.ts"
import { type Project, write } from "./project.ts"

/** An unused `@ts-expect-error`. Accepting what the release refused breaks no program. */
const nowAccepted = "error TS2578"

/** The project is removed after the test, so an error names the file in the release, and quotes its line. */
const explain = ({ examples, folder }: Project, error: string): string =>
  error.replace(/^(\S+?)\((\d+),\d+\): /, (_, path: string, line: string) => {
    const source = examples.find(({ module }) => module === join(folder, path))?.file ?? join(folder, path)
    const code = readFileSync(source, "utf8").split("\n")[Number(line) - 1] ?? ""
    return `${relative(folder, source)}:${line}: ${code.trim().replaceAll(folder, "")}\n`
  })

const compile = (project: Project, include: ReadonlyArray<string>, options: object = {}): Array<string> => {
  const { folder } = project
  const compilerOptions = { noUnusedLocals: false, noUnusedParameters: false, ...options }
  write(join(folder, "tsconfig.check.json"), JSON.stringify({ extends: "./tsconfig.json", compilerOptions, include }))
  const { error, status, stderr, stdout } = spawnSync(bin("tsc"), ["-p", "tsconfig.check.json", "--pretty", "false"], {
    cwd: folder,
    encoding: "utf8",
    maxBuffer: Infinity
  })
  const errors = stdout?.match(/^\S.*(?:\n .*)*/gm) ?? []
  if (status !== 0 && errors.length === 0) throw new Error(`tsc failed: ${error?.message ?? stderr}`)
  return errors.filter((text) => !text.includes(nowAccepted)).map((text) => explain(project, text))
}

/** The errors in the release's examples, doc examples and tests, and in the comparison of each of its exports. */
export const typeErrors = (project: Project): Array<string> =>
  compile(project, ["exports", "doc-examples", "examples", "packages/*/test"])

/**
 * The errors in a library that imports one module, and emits declarations for inferred types. TypeScript can name a type
 * that is declared in `internal/` only if it has loaded a public module that exports it, so each module is compiled alone.
 */
export const declarationErrors = (project: Project): Array<string> =>
  project.modules.flatMap(({ name, pkg }) => {
    const file = `libraries/${name}.ts`
    write(join(project.folder, file), `import * as Module from "${pkg}/${name}"\nexport const values = { ...Module }`)
    return compile(project, [file], { declaration: true })
  })
