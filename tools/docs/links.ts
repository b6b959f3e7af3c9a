import { existsSync, readFileSync } from "node:fs"
import { dirname, resolve } from "node:path"
import { unescape } from "node:querystring"
import { splitMarkdown } from "./markdown.ts"
import type { Problem } from "./Problem.ts"

const proseOf = (file: string): Array<string> => splitMarkdown(readFileSync(file, "utf8")).prose

/** The anchors that GitHub gives to these headings. A repeated one is numbered. */
export const anchorsOf = (headings: ReadonlyArray<string>): Array<string> => {
  const seen = new Map<string, number>()
  return headings.map((heading) => {
    const slug = heading
      .replace(/\]\([^)]*\)/g, "")
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-")
    const count = seen.get(slug) ?? 0
    seen.set(slug, count + 1)
    return count === 0 ? slug : `${slug}-${count}`
  })
}

const fault = (file: string, link: string): string | undefined => {
  const [path = "", anchor] = link.split("#").map((part) => unescape(part))
  const target = path === "" ? file : resolve(dirname(file), path)
  if (!existsSync(target)) return "no such file"
  if (anchor === undefined || !target.endsWith(".md")) return undefined
  const headings = proseOf(target).flatMap((line) => /^#{1,6} +(.*?)\s*$/.exec(line)?.[1] ?? [])
  return anchorsOf(headings).includes(anchor) ? undefined : "no such heading"
}

const linkPattern = /\]\(<?([^)>\s]+)|^\[[^\]^]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/g

/** Finds links to files and headings that do not exist. Links to other sites are not followed. */
export const checkLinks = (file: string): Array<Problem> =>
  proseOf(file).flatMap((text, index) =>
    [...text.replace(/`[^`]*`/g, "").matchAll(linkPattern)].flatMap((match) => {
      const link = match[1] ?? match[2] ?? match[3] ?? ""
      const reason = /^[a-z]+:/i.test(link) ? undefined : fault(file, link)
      return reason === undefined ? [] : [{ file, line: index + 1, message: `broken link to ${link}: ${reason}` }]
    })
  )
