import { existsSync } from "node:fs"
import { relative, sep } from "node:path"
import { unescape } from "node:querystring"
import { pathToFileURL } from "node:url"
import GithubSlugger from "github-slugger"
import { toString } from "mdast-util-to-string"
import { type DefaultTreeAdapterTypes, parseFragment, type Token } from "parse5"
import { root } from "../workspace.ts"
import { lineAt, type Node, parseFile } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

/** The values of the attributes with these names, if the node is HTML. */
const attributes = (node: Node, ...names: ReadonlyArray<string>): Array<string> => {
  const all = (html: DefaultTreeAdapterTypes.Node): Array<Token.Attribute> => [
    ...("attrs" in html ? html.attrs : []),
    ...("childNodes" in html ? html.childNodes.flatMap(all) : [])
  ]
  if (node.type !== "html") return []
  return all(parseFragment(node.value)).flatMap(({ name, value }) => (names.includes(name) ? [value] : []))
}

const linksOf = (node: Node): Array<string> =>
  "url" in node
    ? [node.url]
    : [
        ...attributes(node, "href", "src"),
        ...attributes(node, "srcset").flatMap((set) => set.split(",").map((image) => image.trim().replace(/\s.*/, "")))
      ]

const anchorsByFile = new Map<string, ReadonlyArray<string>>()

/** The anchors that GitHub gives to a page's headings, and those that its HTML names. */
const anchorsOf = (file: string): ReadonlyArray<string> => {
  const slugger = new GithubSlugger()
  const anchors =
    anchorsByFile.get(file) ??
    parseFile(file).flatMap((node) =>
      node.type === "heading"
        ? [slugger.slug(toString(node, { includeHtml: false, includeImageAlt: false }))]
        : attributes(node, "id", "name")
    )
  anchorsByFile.set(file, anchors)
  return anchors
}

const faultOf = (file: string, link: string): string | undefined => {
  const url = URL.parse(link, pathToFileURL(file).href)
  if (url === null || link === "") return "not a URL"
  if (/^(https?:|mailto:|\/\/)/i.test(link)) return undefined
  if (/^([a-z][\w+.-]*:|\/)/i.test(link)) return "neither a relative path nor a web or mail address"
  const target = unescape(url.pathname)
  if (relative(root, target).split(sep)[0] === "..") return "outside the repository"
  if (!existsSync(target)) return "no such file"
  if (url.hash === "" || !target.endsWith(".md")) return undefined
  return anchorsOf(target).includes(unescape(url.hash.slice(1))) ? undefined : "no such heading"
}

/** Finds links to files and headings that do not exist. Links to other sites are not followed. */
export const checkLinks = (file: string, nodes: ReadonlyArray<Node>): Array<Problem> =>
  nodes.flatMap((node) => {
    if (node.type === "text") {
      // Markdown leaves a reference with no definition as text, so a bracket is its only trace. `[!NOTE]` is an alert.
      const index = node.source.search(/(?<!\\|^\[![A-Z]+)\]/)
      const message = "a reference with no definition, or a malformed link. For a plain bracket, write \\]"
      return index === -1 ? [] : [{ file, line: lineAt(node.source, index, node.line), message }]
    }
    return linksOf(node).flatMap((link) => {
      const fault = faultOf(file, link)
      return fault === undefined ? [] : [{ file, line: node.line, message: `broken link to ${link}: ${fault}` }]
    })
  })
