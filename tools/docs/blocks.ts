import { spawnSync } from "node:child_process"
import type { Code } from "mdast"
import { parse } from "parse5"
import type { Node } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

/** Whether a node is a block of TypeScript. */
export const isExample = (node: Node): node is Node & Code & { readonly lang: "ts" | "tsx" } =>
  node.type === "code" && (node.lang === "ts" || node.lang === "tsx")

const jsonFault = (code: string): string | undefined => {
  try {
    JSON.parse(code)
    return undefined
  } catch (error) {
    return String(error)
  }
}

const shellFault = (code: string): string | undefined => {
  const { error, stderr } = spawnSync("bash", ["-n"], { input: code, encoding: "utf8" })
  // Bash only warns of a here-document that never ends, so its status is not enough.
  return error?.message ?? (stderr.trim() || undefined)
}

const htmlFault = (code: string): string | undefined => {
  const errors: Array<string> = []
  parse(code, { onParseError: (error) => errors.push(error.code) })
  return errors[0]
}

const faultOf = (node: Node): string | undefined => {
  if (node.type === "html" && /^\s*(```|~~~)/m.test(node.value))
    return "a block inside HTML needs a blank line before it"
  if (node.type !== "code") return undefined

  const [opening = "", closing] = node.data?.fences ?? []
  // A block that holds an opening fence was closed only by the end of the next block.
  const holdsFence = node.value.split("\n").some((line) => line.trimStart().startsWith(opening))
  if (opening !== "" && (closing === undefined || holdsFence)) return "this block is never closed"
  if (node.meta && !(isExample(node) && node.meta === "no-run")) {
    return `unknown flag "${node.meta}": the only one is no-run, for ts and tsx`
  }
  if (isExample(node) || node.lang === "text") return undefined
  if (node.lang === "json") return jsonFault(node.value)
  if (node.lang === "html") return htmlFault(node.value)
  if (node.lang === "sh") return shellFault(node.value)
  return `${node.lang ? `unknown language "${node.lang}"` : "this block has no language"}: use ts, tsx, json, html, sh or text`
}

/** Finds code blocks that are not closed or have no known language, and JSON, HTML and shell that do not parse. */
export const checkBlocks = (file: string, nodes: ReadonlyArray<Node>): Array<Problem> =>
  nodes.flatMap((node) => {
    const message = faultOf(node)
    return message === undefined ? [] : [{ file, line: node.line, message }]
  })
