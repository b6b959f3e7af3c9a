import { IllegalArgumentError } from "effect/Cause"
import type * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import * as Equal from "effect/Equal"
import * as Formatter from "effect/Formatter"
import * as Layer from "effect/Layer"
import * as Schema from "effect/Schema"
import type { Concurrency } from "effect/Types"
import { Progress } from "sipper/Progress"
import * as Sipper from "sipper/Sipper"
import { type Codec, makeCodec } from "./codec.ts"
import type { Job } from "./model.ts"
import { type Definition, JobsKey } from "./service.ts"
import { toMillis } from "./settings.ts"

type Shape = Schema.Top | Schema.Struct.Fields

interface Options extends Partial<Record<"payload" | "progress" | "output" | "error", Shape>> {
  readonly retention?: Duration.Input | undefined
  readonly maxCrashes?: number | undefined
}

interface Made extends Job<string, unknown, unknown, unknown, unknown> {
  readonly definition: Definition
}

export const definitionOf = <I, A, P, E>(job: Job<string, I, A, P, E>): Definition =>
  (job as unknown as Made).definition

/** Long enough to mean for ever, and short enough to add to a time. */
const longestRetention = 2 ** 50

const define = (name: string, options: Options): Definition => {
  if (!/^\w[\w.-]{0,99}$/.test(name)) {
    throw new IllegalArgumentError(
      `A job's name must be 1 to 100 letters, digits, "_", "." or "-", but is ${JSON.stringify(name)}`
    )
  }
  const retention = toMillis(options.retention ?? "7 days")
  if (!(retention > 0)) throw new IllegalArgumentError(`The retention of ${name} must be a duration, such as "1 day"`)
  const { maxCrashes = 3 } = options
  if (!(maxCrashes >= 1 && (Number.isInteger(maxCrashes) || maxCrashes === Infinity))) {
    throw new IllegalArgumentError(`The maxCrashes of ${name} must be a whole number from 1 up, or Infinity`)
  }
  const codec = (part: string, shape: Shape, maxMiB = 1): Codec<unknown> => {
    const schema = Schema.isSchema(shape) ? shape : Schema.Struct(shape)
    return makeCodec(`The ${part} of ${name}`, schema as Schema.Codec<unknown>, maxMiB)
  }
  return Equal.byReferenceUnsafe({
    name,
    retentionMillis: Math.min(Math.ceil(retention), longestRetention),
    maxCrashes: Math.min(maxCrashes, Number.MAX_SAFE_INTEGER),
    payload: codec("payload", options.payload ?? Schema.Void),
    // A `Task.Tree` with every log full takes megabytes.
    progress: codec("progress", options.progress ?? Progress, 8),
    output: codec("output", options.output ?? Schema.Void),
    error: codec("error", options.error ?? Schema.Never)
  })
}

const checkConcurrency = (concurrency: Concurrency): Effect.Effect<number> =>
  concurrency === "unbounded" || concurrency === Infinity
    ? Effect.succeed(Infinity)
    : Number.isInteger(concurrency) && concurrency >= 1
      ? Effect.succeed(concurrency)
      : Effect.die(
          new IllegalArgumentError(
            `concurrency must be a whole number from 1 up, or "unbounded", but is ${Formatter.format(concurrency)}`
          )
        )

export const make = <Name extends string, I, A, P, E>(name: Name, options: Options): Job<Name, I, A, P, E> => {
  const job = define(name, options)
  const made: Made = {
    "~sipper-platform/Job": "Job",
    name,
    definition: job,
    toLayer: (work, { concurrency = 16 } = {}) =>
      Layer.effectDiscard(
        Effect.flatMap(checkConcurrency(concurrency), (limit) => JobsKey.use((jobs) => jobs.serve(job, work, limit)))
      ),
    start: (payload, options = {}) =>
      Effect.withSpan(
        JobsKey.use((jobs) => jobs.start(job, payload, options)),
        `${name}.start`
      ),
    watch: (id, { owner } = {}) =>
      Sipper.unwrap(JobsKey.use((jobs) => jobs.attach({ job, id, owner }))).pipe(Sipper.transform(Effect.scoped)),
    get: (id, { owner } = {}) => JobsKey.use((jobs) => jobs.get({ job, id, owner })),
    list: (options = {}) => JobsKey.use((jobs) => jobs.list(job, options)),
    cancel: (id, { owner } = {}) => JobsKey.use((jobs) => jobs.cancel({ job, id, owner }))
  }
  return made as unknown as Job<Name, I, A, P, E>
}
