import * as Equal from "effect/Equal"
import { inspect, isDeepStrictEqual } from "node:util"

const show = (value: unknown): string => inspect(value, { depth: 8, breakLength: 120 })

/**
 * The `// =>` assertions of one example, given their lines. A mismatch is recorded and not thrown, so that the example
 * cannot catch it. `verify` throws for those, and for any assertion that was never reached.
 */
export const expectations = (lines: ReadonlyArray<number>) => {
  const outcomes = new Map(lines.map((line) => [line, "this assertion never ran"]))
  const failed = new Set<number>()
  return {
    expect: (line: number, actual: unknown, expected: unknown): void => {
      if (failed.has(line)) return
      if (isDeepStrictEqual(actual, expected) || Equal.equals(actual, expected)) {
        outcomes.delete(line)
      } else {
        failed.add(line)
        outcomes.set(line, `expected ${show(expected)}, got ${show(actual)}`)
      }
    },
    verify: (): void => {
      if (outcomes.size > 0) throw new Error([...outcomes].map(([line, text]) => `line ${line}: ${text}`).join("\n"))
    }
  }
}
