import { spawnSync } from "node:child_process"
import { writeFileSync } from "node:fs"
import { join, resolve } from "node:path"
import { bin, root } from "../workspace.ts"
import type { Example } from "./examples.ts"
import type { Problem } from "./Problem.ts"

/** Checks the examples with the workspace's own settings, except that an example may leave a name unused. */
export const typeCheck = (examples: ReadonlyArray<Example>, folder: string): Array<Problem> => {
  if (examples.length === 0) return []
  const config = {
    extends: join(root, "tsconfig.json"),
    compilerOptions: { noUnusedLocals: false, noUnusedParameters: false },
    include: [],
    files: examples.map(({ module }) => module)
  }
  writeFileSync(join(folder, "tsconfig.json"), JSON.stringify(config))
  const tsc = spawnSync(bin("tsc"), ["--pretty", "false"], { cwd: folder, encoding: "utf8", maxBuffer: Infinity })
  if (tsc.status === 0) return []

  const errors = [...(tsc.stdout ?? "").matchAll(/^(.+)\((\d+),\d+\): error (.*(?:\n .*)*)/gm)]
  if (errors.length === 0) throw new Error(`tsc failed: ${tsc.error?.message ?? tsc.stdout + tsc.stderr}`)
  return errors.map(([, path = "", line, message = ""]) => {
    const module = resolve(folder, path)
    return { file: examples.find((example) => example.module === module)?.file ?? module, line: Number(line), message }
  })
}
