// A job's values as the JSON text that is stored.
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { describe, type JobError, jobError } from "./error.ts"

export interface Codec<T> {
  readonly schema: Schema.Codec<T, unknown>
  readonly maxBytes: number
  readonly tooLarge: () => JobError
  /** Fails as `InvalidRequest` or `TooLarge`. */
  readonly encode: (value: T) => Effect.Effect<string, JobError>
  /** Fails as `Died`. */
  readonly decode: (text: string | null) => Effect.Effect<T, JobError>
}

const isTooLarge = (text: string, maxBytes: number): boolean =>
  text.length > maxBytes || (text.length * 3 > maxBytes && new TextEncoder().encode(text).length > maxBytes)

/** `subject` names the value in errors, as in "The payload of Export". */
export const makeCodec = <T>(subject: string, schema: Schema.Codec<T, unknown>, maxMiB: number): Codec<T> => {
  const maxBytes = maxMiB * 2 ** 20
  const tooLarge = (): JobError => jobError("TooLarge", `${subject} is over the limit of ${maxMiB} MiB of JSON`)
  const json = Schema.fromJsonString(Schema.toCodecJson(schema))
  const encode = Schema.encodeEffect(json)
  const decode = Schema.decodeUnknownEffect(json)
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
    encode: (value) =>
      Effect.filterOrFail(
        explain("InvalidRequest", "does not fit its Schema", () => encode(value)),
        (text) => !isTooLarge(text, maxBytes),
        tooLarge
      ),
    decode: (text) => explain("Died", "was stored in a form that no longer fits its Schema", () => decode(text))
  }
}
