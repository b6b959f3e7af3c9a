import { writeFileSync } from "node:fs"
import { basename, join, relative } from "node:path"
import { rewriteAssertions } from "./assertions.ts"
import { isExample } from "./blocks.ts"
import type { Node } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

/** A `ts` or `tsx` block, written out as a module whose lines have the numbers that they have in `file`. */
export interface Example {
  readonly file: string
  readonly line: number
  readonly module: string
  readonly runner: "node" | "vitest" | "none"
}

const prelude = (folder: string, lines: ReadonlyArray<number>, isTest: boolean): string =>
  [
    `import { expectations as $expectations } from "${relative(folder, join(import.meta.dirname, "expectations.ts"))}"`,
    `export const { expect: $expect, verify: $verify } = $expectations(${JSON.stringify(lines)})`,
    ...(isTest ? [`import { afterAll as $afterAll } from "vitest"`, `$afterAll($verify)`] : [])
  ].join("; ") + ";"

/**
 * Writes the `ts` and `tsx` blocks of each file into `folder`. A block that begins with a comment such as `// api.ts`
 * has that name, and the later blocks of its file can import it as `./api.ts`.
 */
export const extractExamples = (
  files: ReadonlyArray<{ readonly file: string; readonly nodes: ReadonlyArray<Node> }>,
  folder: string
): { examples: Array<Example>; problems: Array<Problem> } => {
  const examples: Array<Example> = []
  const problems: Array<Problem> = []
  for (const { file, nodes } of files) {
    const modules = new Map<string, string>()
    for (const { lang, line, meta, value } of nodes.filter(isExample)) {
      const linked = value.replace(/(?<=from "\.\/)[^"]+/g, (name) => modules.get(name) ?? name)
      const { code, lines, stray } = rewriteAssertions("\n".repeat(line) + linked, lang)
      const isTest = /from "(@effect\/)?vitest"/.test(code)
      const runner = meta === "no-run" ? "none" : isTest ? "vitest" : "node"
      for (const line of stray) problems.push({ file, line, message: "`// =>` must follow a whole statement" })
      for (const line of runner === "none" ? lines : []) {
        problems.push({ file, line, message: "`// =>` asserts nothing in a no-run block" })
      }

      const module = join(folder, `example-${examples.length}${runner === "vitest" ? ".test" : ""}.${lang}`)
      // The workspace's settings for JSX do not reach the scratch folder.
      writeFileSync(module, `/** @jsxRuntime automatic */ ${prelude(folder, lines, isTest)}${code}\n`)
      examples.push({ file, line, module, runner })
      const name = /^\/\/ (\S+\.tsx?)\n/.exec(value)?.[1]
      if (name !== undefined) modules.set(name, basename(module))
    }
  }
  return { examples, problems }
}
