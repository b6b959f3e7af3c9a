import ts from "typescript"

/**
 * Turns each `expr // => value` into a call of `$expect(line, expr, value)`, and moves no code to another line. The
 * comment may also stand on the next line, or follow `const name = …`. `stray` has the lines of those that follow
 * neither, and so would assert nothing.
 */
export const rewriteAssertions = (
  code: string,
  language: string
): { code: string; lines: Array<number>; stray: Array<number> } => {
  const source = ts.createSourceFile(`example.${language}`, code, ts.ScriptTarget.Latest, true)
  const lineAt = (position: number): number => source.getLineAndCharacterOfPosition(position).line + 1
  const edits: Array<{ at: number; text: string }> = []
  const lines: Array<number> = []

  const visit = (node: ts.Node): void => {
    ts.forEachChild(node, visit)
    if (!ts.isExpressionStatement(node) && !ts.isVariableStatement(node)) return
    const [match, expected] = /^\s*\/\/ =>(.*)/.exec(code.slice(node.end)) ?? []
    if (match === undefined) return
    const line = lineAt(node.end + match.length)
    if (ts.isExpressionStatement(node)) {
      edits.push({ at: node.getStart(), text: `$expect(${line}, (` })
      edits.push({ at: node.expression.end, text: `), (${expected}));` })
    } else {
      const name = node.declarationList.declarations[0]?.name
      if (name === undefined || !ts.isIdentifier(name)) return
      edits.push({ at: node.end, text: `; $expect(${line}, ${name.text}, (${expected}));` })
    }
    lines.push(line)
  }
  visit(source)

  return {
    code: edits
      .toSorted((a, b) => b.at - a.at)
      .reduce((result, { at, text }) => result.slice(0, at) + text + result.slice(at), code),
    lines,
    stray: [...code.matchAll(/\/\/\s*=>/g)].map(({ index }) => lineAt(index)).filter((line) => !lines.includes(line))
  }
}
