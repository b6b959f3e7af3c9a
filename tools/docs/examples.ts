import { readFileSync, writeFileSync } from "node:fs"
import { join, relative } from "node:path"
import { rewriteAssertions } from "./assertions.ts"
import { docCommentsOf, splitMarkdown } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

/** A `ts` block, written out as a module whose lines have the numbers that they have in `file`. */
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

/** Writes the `ts` blocks of Markdown files and of doc comments into `folder`. */
export const extractExamples = (
  files: ReadonlyArray<string>,
  folder: string
): { examples: Array<Example>; problems: Array<Problem> } => {
  const examples: Array<Example> = []
  const problems: Array<Problem> = []
  for (const file of files) {
    const text = readFileSync(file, "utf8")
    for (const block of splitMarkdown(file.endsWith(".md") ? text : docCommentsOf(text)).blocks) {
      const { line } = block
      const [language, ...flags] = block.info
      if (!block.closed) problems.push({ file, line, message: "this block is never closed" })
      if (language !== "ts" && language !== "typescript") continue
      for (const flag of flags.filter((flag) => flag !== "no-run")) {
        problems.push({ file, line, message: `unknown flag "${flag}": the only one is no-run` })
      }

      const { code, lines, stray } = rewriteAssertions("\n".repeat(line) + block.code)
      const isTest = /from "(@effect\/)?vitest"/.test(code)
      const runner = flags.includes("no-run") ? "none" : isTest ? "vitest" : "node"
      for (const line of stray) problems.push({ file, line, message: "`// =>` must follow a whole statement" })
      for (const line of runner === "none" ? lines : []) {
        problems.push({ file, line, message: "`// =>` asserts nothing in a no-run block" })
      }

      const module = join(folder, `example-${examples.length}${runner === "vitest" ? ".test" : ""}.ts`)
      writeFileSync(module, `${prelude(folder, lines, isTest)}${code}\n`)
      examples.push({ file, line, module, runner })
    }
  }
  return { examples, problems }
}
