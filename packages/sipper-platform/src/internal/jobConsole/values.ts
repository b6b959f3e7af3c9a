// A job's payload, progress, result and error as text. A `Redacted` stays hidden.
import * as Formatter from "effect/Formatter"
import * as Option from "effect/Option"
import * as Predicate from "effect/Predicate"
import { redact } from "effect/Redactable"
import * as Schema from "effect/Schema"
import { withoutControls } from "../shared/controls.ts"

/** On one short line. */
export const glimpse = (value: unknown): string =>
  withoutControls(Formatter.formatDiagnostic(value, { maxLength: 100 }))

/** Indenting takes time for each part at each level, and the server draws a value again and again. */
const maxParts = 2000
const maxDepth = 20

const leftOut = { toString: (): string => "(the rest is left out)" }

/** Any other object prints itself, and may hide what it holds. */
const fieldsOf = (value: object): object | undefined => {
  if (value instanceof Error) {
    const { cause, message, name } = value
    return {
      ...(!("_tag" in value) && { name }),
      ...(message && { message }),
      ...value,
      ...(cause !== undefined && { cause })
    }
  }
  if (Option.isOption(value)) return Option.isSome(value) ? { some: value.value } : undefined
  return Object.getPrototypeOf(value) === Object.prototype || Schema.isSchema(value.constructor) ? value : undefined
}

/** `Formatter` has no limit when it indents, and gives only an error's name and message. So it gets plain, small data. */
export const formatValue = (whole: unknown): string => {
  let parts = 0
  const simplify = (input: unknown, depth: number): unknown => {
    const value = redact(input)
    parts++
    if (!Predicate.isObjectOrArray(value)) return value
    if (depth === maxDepth) return leftOut
    const fields = fieldsOf(value)
    const items = fields ? Object.entries(fields) : Predicate.isIterable(value) ? value : undefined
    if (items === undefined) return value
    const kept: Array<readonly [string, unknown]> = []
    for (const item of items) {
      const [key, part] = fields ? (item as [string, unknown]) : ["", item]
      const isFull = parts >= maxParts
      kept.push([key, isFull ? leftOut : simplify(part, depth + 1)])
      if (isFull) break
    }
    return fields ? Object.fromEntries(kept) : kept.map(([, part]) => part)
  }
  return Formatter.format(simplify(whole, 0), { space: 2 })
}
