// A job's payload, progress, result and error as text. A `Redacted` stays hidden.
import * as Formatter from "effect/Formatter"
import * as Record from "effect/Record"
import { redact } from "effect/Redactable"
import { withoutControls } from "../shared/controls.ts"

/** On one short line. */
export const glimpse = (value: unknown): string =>
  withoutControls(Formatter.formatDiagnostic(value, { maxLength: 100 }))

const fieldsOf = (error: Error): object => ({
  ...(!("_tag" in error) && { name: error.name }),
  ...(error.message !== "" && { message: error.message }),
  ...Object.fromEntries(Object.entries(error)),
  ...(error.cause !== undefined && { cause: error.cause })
})

/** `Formatter` gives only an error's name and message, so each becomes a record of its fields. */
const withErrorFields = (input: unknown): unknown => {
  const value = redact(input)
  if (value instanceof Error) return withErrorFields(fieldsOf(value))
  if (Array.isArray(value)) return value.map(withErrorFields)
  const isRecord = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype
  return isRecord ? Record.map(value as Record<string, unknown>, withErrorFields) : value
}

export const formatValue = (value: unknown): string => Formatter.format(withErrorFields(value), { space: 2 })
