import ts from "typescript"
import { commentText } from "../docs/markdown.ts"

export interface Export {
  readonly name: string
  /** Where the module exports it. */
  readonly line: number
  /** One for each meaning or overload of the name, wherever it is declared. */
  readonly declarations: ReadonlyArray<ts.Node>
  /** The Markdown of its doc comments. */
  readonly docs: ReadonlyArray<string>
}

/** The statement that holds a declaration, and so its doc comment. */
export const statementOf = (node: ts.Node): ts.Node => (ts.isVariableDeclaration(node) ? node.parent.parent : node)

/** The doc comments between `node` and the token before it. */
const docsBefore = (node: ts.Node): Array<string> => {
  const { text } = node.getSourceFile()
  return (ts.getLeadingCommentRanges(text, node.pos) ?? [])
    .map(({ pos, end }) => text.slice(pos, end))
    .filter((comment) => comment.startsWith("/**"))
    .map((comment) => commentText(comment).trim())
}

const docOf = (node: ts.Node): Array<string> => {
  const own = docsBefore(statementOf(node)).filter((doc) => !doc.includes("@module"))
  return own.length === 0 && ts.isExportSpecifier(node) ? docOf(node.parent.parent) : own.slice(-1)
}

/** Reads modules, as source or as declaration files, to list what they export. */
export const readModules = (files: ReadonlyArray<string>) => {
  const options = { module: ts.ModuleKind.NodeNext, customConditions: ["sipper-source"], types: [], noLib: true }
  const program = ts.createProgram(files, options)
  const checker = program.getTypeChecker()

  const sourceOf = (file: string): ts.SourceFile => {
    const source = program.getSourceFile(file)
    if (source === undefined) throw new Error(`Cannot read ${file}`)
    return source
  }

  const declarationsOf = (symbol: ts.Symbol): Array<ts.Node> =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).declarations ?? []

  const exportsOf = (file: string): Array<Export> => {
    const module = checker.getSymbolAtLocation(sourceOf(file))
    return (module === undefined ? [] : checker.getExportsOfModule(module))
      .map((symbol) => {
        const here = symbol.declarations ?? []
        const declarations = declarationsOf(symbol)
        const docs = here.flatMap(docOf)
        return {
          name: symbol.name,
          line: (here[0]?.getSourceFile().getLineAndCharacterOfPosition(here[0].getStart()).line ?? 0) + 1,
          declarations: declarations.map(statementOf),
          docs: docs.length > 0 ? docs : declarations.flatMap(docOf)
        }
      })
      .toSorted((a, b) => a.line - b.line)
  }

  return { checker, declarationsOf, exportsOf }
}

export type Modules = ReturnType<typeof readModules>
