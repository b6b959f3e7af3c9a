// Writes programs that compile only if the installed packages can stand in for a release.
//
// Each export is compared by itself. To that end the release's declarations are rewritten so that every public type in
// them is an alias of the installed one, with the original kept as `Released<Name>`. Otherwise a type that has grown in an
// allowed way would fail every signature that mentions it.
import { readFileSync, writeFileSync } from "node:fs"
import ts from "typescript"
import { readModules } from "./exports.ts"

/** Public types, as `Module.Name`, that need not stay assignable both ways. */
export interface Growth {
  /** Users only pass these in, so they may accept more. */
  readonly acceptsMore: ReadonlyArray<string>
  /** Only the library makes these, so they may gain required members. */
  readonly gainsMembers: ReadonlyArray<string>
}

export interface ReleasedModule {
  readonly pkg: string
  readonly name: string
  /** The release's declaration file. It and those that it imports are rewritten in place. */
  readonly file: string
}

type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration

const isType = (node: ts.Node): node is TypeDeclaration =>
  ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)

const angled = (items: ReadonlyArray<string>): string => (items.length > 0 ? `<${items.join(", ")}>` : "")

const importOf = (file: string): string => `import(${JSON.stringify(file.replace(/\.d\.ts$/, ".js"))})`

const prelude = [
  "type Assignable<From extends To, To> = From",
  "type Filled<T> = T extends object ? Required<T> : T",
  "type Keys<T> = T extends object ? keyof T : never"
]

/** Renames a declaration, and puts an alias of the installed type in its place. */
const withAlias = (text: string, node: TypeDeclaration, specifier: string): string => {
  const name = node.name.text
  const parameters = node.typeParameters ?? []
  const declared = parameters.map((parameter) => parameter.getText().replace(/^((in|out) )+/, ""))
  const used = parameters.map((parameter) => parameter.name.text)
  return [
    `${text.slice(0, node.name.getStart())}Released${text.slice(node.name.getStart(), node.end)}`,
    `export type ${name}${angled(declared)} = import("${specifier}").${name}${angled(used)}`,
    text.slice(node.end)
  ].join("\n")
}

const checksOfType = (module: string, node: TypeDeclaration, growth: Growth): Array<string> => {
  const name = node.name.text
  // A different literal for each parameter, so that a change in their order shows.
  const args = angled((node.typeParameters ?? []).map((_, index) => String(index)))
  const now = `Subpath.${name}${args}`
  const then = `${importOf(node.getSourceFile().fileName)}.Released${name}${args}`
  const stillAccepted = `type ${name}AcceptsWhatItDid = Assignable<${then}, ${now}>`
  if (growth.gainsMembers.includes(`${module}.${name}`))
    return [`type ${name}HasWhatItHad = Assignable<${now}, ${then}>`]
  return growth.acceptsMore.includes(`${module}.${name}`)
    ? [stillAccepted, `type ${name}HasItsFields = Assignable<Keys<${then}>, Keys<${now}>>`]
    : [stillAccepted, `type ${name}GivesNothingNew = Assignable<Filled<${now}>, Filled<${then}>>`]
}

/** The text of a program for each module, by its name. Each line checks one thing, and its first words say what. */
export const comparisons = (modules: ReadonlyArray<ReleasedModule>, growth: Growth): Map<string, string> => {
  const { exportsOf } = readModules(modules.map(({ file }) => file))
  const types: Array<{ node: TypeDeclaration; specifier: string }> = []
  const programs = new Map<string, string>()

  for (const { file, name: module, pkg } of modules) {
    const specifier = `${pkg}/${module}`
    const lines = [
      `import * as Subpath from "${specifier}"`,
      `import { ${module} as Barrel } from "${pkg}"`,
      ...prelude
    ]
    for (const { declarations, name } of exportsOf(file)) {
      for (const node of declarations.filter(isType)) {
        types.push({ node, specifier })
        lines.push(...checksOfType(module, node, growth))
      }
      if (declarations.every(isType)) continue
      lines.push(`const ${name}StillFits: Array<typeof ${importOf(file)}.${name}> = [Subpath.${name}, Barrel.${name}]`)
    }
    programs.set(module, lines.join("\n"))
  }

  // From the last to the first, so that an edit moves none that is still to come.
  for (const { node, specifier } of types.toSorted((a, b) => b.node.pos - a.node.pos)) {
    const { fileName } = node.getSourceFile()
    writeFileSync(fileName, withAlias(readFileSync(fileName, "utf8"), node, specifier))
  }
  return programs
}
