// Encodes what the server sends. HttpApi would fail a whole list for one job, and tell a watcher the text of its failure.
import type * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { json } from "../job/codec.ts"
import { describe, type JobError, jobError } from "../job/error.ts"
import type { Info, Page } from "../job/model.ts"
import type { Definition } from "../job/service.ts"
import { hideDetailsInJson } from "./hideDetails.ts"
import { infoSchema, type WatchEvent, watchEvent, watchFailure } from "./wire.ts"

/** Gives a value's JSON, or fails as `Died`. */
type Encode<T> = (value: T) => Effect.Effect<string, JobError>

export interface Encoders {
  readonly event: Encode<WatchEvent>
  readonly failure: Encode<Cause.Cause<unknown>>
  readonly info: Encode<Info<unknown>>
  /** Logs why a job cannot be encoded, and gives nothing for it. */
  readonly listed: (info: Info<unknown>) => Effect.Effect<Option.Option<string>>
  readonly page: (page: Page<unknown>) => Effect.Effect<string>
}

export const makeEncoders = (job: Definition): Encoders => {
  const encoder = <T>(schema: Schema.Codec<T, unknown>): Encode<T> => {
    const encode = Schema.encodeEffect(json(schema))
    // A Schema's transformation may also throw, and a deep value may overflow the stack.
    return (value) =>
      Effect.suspend(() => encode(value)).pipe(
        Effect.map((text) => hideDetailsInJson(job, text)),
        Effect.catchDefect(Effect.fail),
        Effect.mapError((error) => jobError("Died", `A stored ${job.name} job cannot be encoded: ${describe(error)}`))
      )
  }
  const info = encoder(infoSchema(job))

  const listed: Encoders["listed"] = (value) =>
    info(value).pipe(
      Effect.tapError(({ message }) => Effect.annotateLogs(Effect.logWarning(message), "id", value.id)),
      Effect.option
    )

  const page: Encoders["page"] = Effect.fnUntraced(function* ({ jobs, next, unreadable: undecoded = [] }) {
    const texts: Array<string> = []
    const unreadable = [...undecoded]
    for (const value of jobs) {
      const text = yield* listed(value)
      if (Option.isSome(text)) texts.push(text.value)
      else unreadable.push(value.id)
    }
    const fields = [`"jobs":[${texts.join()}]`]
    if (next !== undefined) fields.push(`"next":${JSON.stringify(next)}`)
    if (unreadable.length > 0) fields.push(`"unreadable":${JSON.stringify(unreadable)}`)
    return `{${fields.join()}}`
  })

  return { event: encoder(watchEvent(job)), failure: encoder(watchFailure(job)), info, listed, page }
}
