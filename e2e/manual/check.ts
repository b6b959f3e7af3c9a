// Type-checks and runs the examples of a manual, and compares those that fail with the breaks that the changelog explains.
import { mkdtempSync } from "node:fs"
import { join, relative } from "node:path"
import { extractExamples } from "../../tools/docs/examples.ts"
import { headingsOf, parse, parseFile } from "../../tools/docs/markdown.ts"
import { runExamples } from "../../tools/docs/run.ts"
import { typeCheck } from "../../tools/docs/typeCheck.ts"
import type { Breaks } from "./breaks.ts"

/** What is wrong with each example, by its location. One that works has an empty list. */
export type Results = ReadonlyMap<string, ReadonlyArray<string>>

/** Tries the examples of `pages`, which are paths in the folder `release`, on the packages that `project` has installed. */
export const tryExamples = async (project: string, release: string, pages: ReadonlyArray<string>): Promise<Results> => {
  const folder = mkdtempSync(join(project, "examples-"))
  const files = pages.map((page) => join(release, page)).map((file) => ({ file, nodes: parseFile(file) }))
  const { examples, problems } = extractExamples(files, folder)
  problems.push(...typeCheck(examples, folder), ...(await runExamples(examples, folder)))

  const locate = ({ file, line }: { file: string; line: number }): string => `${relative(release, file)}:${line}`
  const results = new Map<string, ReadonlyArray<string>>(examples.map((example) => [locate(example), []]))
  for (const problem of problems) {
    const example = examples.findLast(({ file, line }) => file === problem.file && line <= problem.line)
    const location = locate(example ?? problem)
    results.set(location, [...(results.get(location) ?? []), problem.message])
  }
  return results
}

/** Finds failures that are not listed, listed examples that do not fail, and headings that the changelog lacks. */
export const findFaults = (results: Results, breaks: Breaks, changelog: string): Array<string> => {
  const headings = headingsOf(parse(changelog))
  const listed = Object.values(breaks).flat()
  return [
    ...[...results]
      .filter(([location, messages]) => messages.length > 0 && !listed.includes(location))
      .map(([location, messages]) => `${location} no longer works: ${messages.join("\n")}`),
    ...listed
      .filter((location) => !results.get(location)?.length)
      .map((location) => `${location} is listed as a break, but ${results.has(location) ? "works" : "is no example"}`),
    ...Object.keys(breaks)
      .filter((heading) => !headings.includes(heading))
      .map((heading) => `CHANGELOG.md has no heading "${heading}"`)
  ]
}
