// A job's values as the JSON text that is stored.
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { describe, type JobError, jobError } from "./error.ts"

export interface Codec<T> {
  readonly schema: Schema.Codec<T, unknown>
  readonly maxBytes: number
  readonly tooLarge: () => JobError
  readonly tooDeep: () => JobError
  /** Fails as `InvalidRequest` or `TooLarge`. */
  readonly encode: (value: T) => Effect.Effect<string, JobError>
  /** Fails as `Died`. It has no limits, since the text is stored already. */
  readonly decode: (text: string | null) => Effect.Effect<T, JobError>
}

const isTooLarge = (text: string, maxBytes: number): boolean =>
  text.length > maxBytes || (text.length * 3 > maxBytes && new TextEncoder().encode(text).length > maxBytes)

/** Schemas and `JSON.stringify` recurse, so a value that is nested much deeper may be stored and then overflow a stack. */
export const maxDepth = 256

/** Whether the arrays and objects of a JSON text are nested more than `limit` deep. It does not recurse. */
export const isDeeperThan = (text: string, limit: number): boolean => {
  let depth = 0
  let inString = false
  for (let index = 0; index < text.length && depth <= limit; index++) {
    const character = text[index]
    if (character === '"') inString = !inString
    else if (inString) index += character === "\\" ? 1 : 0
    else if (character === "[" || character === "{") depth++
    else if (character === "]" || character === "}") depth--
  }
  return depth > limit
}

/** A Schema whose encoded form is JSON text. */
export const json = <T>(schema: Schema.Codec<T, unknown>): Schema.Codec<T, string> =>
  Schema.fromJsonString(Schema.toCodecJson(schema))

/** `subject` names the value in errors, as in "The payload of Export". */
export const makeCodec = <T>(subject: string, schema: Schema.Codec<T, unknown>, maxMiB: number): Codec<T> => {
  const maxBytes = maxMiB * 2 ** 20
  const tooLarge = (): JobError => jobError("TooLarge", `${subject} is over the limit of ${maxMiB} MiB of JSON`)
  const tooDeep = (): JobError => jobError("InvalidRequest", `${subject} is nested more than ${maxDepth} levels deep`)
  const asText = json(schema)
  const encode = Schema.encodeEffect(asText)
  const decode = Schema.decodeUnknownEffect(asText)
  // A Schema's transformation may also throw, so defects are caught with the errors.
  const explain = <A>(tag: "InvalidRequest" | "Died", problem: string, run: () => Effect.Effect<A, unknown>) =>
    Effect.suspend(run).pipe(
      Effect.catchDefect(Effect.fail),
      Effect.mapError((error) => jobError(tag, `${subject} ${problem}: ${describe(error)}`))
    )
  return {
    schema,
    maxBytes,
    tooLarge,
    tooDeep,
    encode: (value) =>
      explain("InvalidRequest", "does not fit its Schema", () => encode(value)).pipe(
        Effect.filterOrFail((text) => !isTooLarge(text, maxBytes), tooLarge),
        Effect.filterOrFail((text) => !isDeeperThan(text, maxDepth), tooDeep)
      ),
    decode: (text) => explain("Died", "was stored in a form that no longer fits its Schema", () => decode(text))
  }
}
