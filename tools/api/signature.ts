import ts from "typescript"
import { type Export, type Modules, statementOf } from "./exports.ts"

const withComments = ts.createPrinter()
const withoutComments = ts.createPrinter({ removeComments: true })

const print = (printer: ts.Printer, node: ts.Node): string =>
  printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())

/** A declaration with no comments. */
export const bare = (node: ts.Node): string => print(withoutComments, node)

/** A declaration with the comments on its members, but not the one above it. */
export const annotated = (node: ts.Node): string => print(withComments, node).replace(/^(\s*\/\*[\s\S]*?\*\/)*\s*/, "")

/** The name that a declaration has in its own file, which differs from the export's for a keyword such as `catch`. */
export const localName = (node: ts.Node): string | undefined =>
  ts
    .getNameOfDeclaration(
      (ts.isVariableStatement(node) ? node.declarationList.declarations[0] : node) as ts.Declaration
    )
    ?.getText()

/** The declarations under `folder` that `exports` mention, at any depth, and that `isPublic` does not accept. */
export const hiddenDependencies = (
  { checker, declarationsOf }: Modules,
  exports: ReadonlyArray<Export>,
  folder: string,
  isPublic: (node: ts.Node) => boolean
): Array<ts.Node> => {
  const found = new Set<ts.Node>()
  const visit = (node: ts.Node): void => {
    const symbol = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node) : undefined
    for (const statement of symbol === undefined ? [] : declarationsOf(symbol).map(statementOf)) {
      const source = statement.getSourceFile()
      if (statement.parent !== source || !source.fileName.startsWith(folder)) continue
      if (isPublic(statement) || found.has(statement)) continue
      found.add(statement)
      visit(statement)
    }
    ts.forEachChild(node, visit)
  }
  for (const { declarations } of exports) declarations.forEach(visit)
  return [...found]
}
