import { readModules } from "../api/exports.ts"
import { isExample } from "./blocks.ts"
import { parse } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

/** Finds the exports of public modules that have no doc comment, or no example in it. */
export const checkCoverage = (files: ReadonlyArray<string>): Array<Problem> => {
  const modules = readModules(files)
  return files.flatMap((file) =>
    modules.exportsOf(file).flatMap(({ name, line, docs }) => {
      if (docs.flatMap(parse).some(isExample)) return []
      return [{ file, line, message: `${name} has no ${docs.length === 0 ? "doc comment" : "example"}` }]
    })
  )
}
