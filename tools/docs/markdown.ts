import { readFileSync } from "node:fs"
import type { Code, Nodes } from "mdast"
import { type Extension, fromMarkdown } from "mdast-util-from-markdown"
import { gfmFromMarkdown } from "mdast-util-gfm"
import { toString } from "mdast-util-to-string"
import { gfm } from "micromark-extension-gfm"

/** A node of a Markdown tree, with its first line (from 1) and the text that it was written as. */
export type Node = Nodes & { readonly line: number; readonly source: string }

/** Markdown lets a block end without a closing fence, and the tree does not say so. This notes the fences it has. */
const noteFences: Extension = {
  enter: {
    codeFencedFenceSequence(token) {
      const code = this.stack.findLast((node): node is Code => node.type === "code")
      if (code !== undefined) code.data = { fences: [...(code.data?.fences ?? []), this.sliceSerialize(token)] }
    }
  }
}

declare module "mdast" {
  interface CodeData {
    fences?: ReadonlyArray<string>
  }
}

// GFM's one transform finds more bare URLs, and loses the position of the text around them.
const mdastExtensions = [...gfmFromMarkdown().map((extension) => ({ ...extension, transforms: [] })), noteFences]

/** Every node of a text in GitHub's Markdown, in the order of reading. */
export const parse = (text: string): Array<Node> => {
  const flatten = (node: Nodes): Array<Node> => {
    const { start, end } = node.position ?? {}
    const own = { ...node, line: start?.line ?? 1, source: text.slice(start?.offset, end?.offset) }
    return [own, ...("children" in node ? node.children.flatMap(flatten) : [])]
  }
  return flatten(fromMarkdown(text, { extensions: [gfm()], mdastExtensions }))
}

/** The text of each heading, without its marks. */
export const headingsOf = (nodes: ReadonlyArray<Node>): Array<string> =>
  nodes.filter(({ type }) => type === "heading").map((node) => toString(node))

/** The Markdown inside one doc comment. */
export const commentText = (comment: string): string =>
  comment
    .slice("/**".length, -"*/".length)
    .replace(/^[ \t]*\*(?: |$)/gm, "")
    .replaceAll("*\\/", "*/")

/** The line that holds `text[index]`, where the text starts on line `first`. */
export const lineAt = (text: string, index: number, first = 1): number =>
  first + text.slice(0, index).split("\n").length - 1

/** Every node of a Markdown file, or of the doc comments of a source file. */
export const parseFile = (file: string): Array<Node> => {
  const text = readFileSync(file, "utf8")
  if (file.endsWith(".md")) return parse(text)
  return [...text.matchAll(/(?<=^[ \t]*)\/\*\*[\s\S]*?\*\//gm)].flatMap(({ 0: comment, index }) =>
    parse("\n".repeat(lineAt(text, index) - 1) + commentText(comment))
  )
}
