// The JSON and the events that cross a job's endpoints.
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as SipperEvent from "sipper/SipperEvent"
import type { Cause } from "effect/Cause"
import { json } from "../job/codec.ts"
import { JobError } from "../job/error.ts"
import type { Info } from "../job/model.ts"
import type { Definition } from "../job/service.ts"
import { statuses } from "../job/store/store.ts"

/** HttpApi's name for the event that ends a stream with a failure. */
export const failureEvent = "effect/http-api/stream/failure"

/** It has no priority, delay or owner, since those are the server's to choose. */
export const startBody = (
  job: Definition
): Schema.Codec<{ readonly payload: unknown; readonly id?: string | undefined }, unknown> =>
  Schema.Struct({ payload: job.payload.schema, id: Schema.optional(Schema.String) })

/** It has no owner, which may be a secret, and no worker, priority or defect, which tell of the server's insides. */
export const infoSchema = (job: Definition): Schema.Codec<Info<unknown>, unknown> =>
  Schema.Struct({
    id: Schema.String,
    payload: job.payload.schema,
    status: Schema.Literals(statuses),
    createdAt: Schema.Date,
    // Clients are upgraded first, and a server of an earlier release does not send it.
    attempt: Schema.Int.pipe(Schema.withDecodingDefaultKey(Effect.succeed(1))),
    dueAt: Schema.optionalKey(Schema.Date),
    startedAt: Schema.optionalKey(Schema.Date),
    endedAt: Schema.optionalKey(Schema.Date),
    parent: Schema.optionalKey(Schema.Struct({ name: Schema.String, id: Schema.String })),
    progress: Schema.optionalKey(job.progress.schema),
    output: Schema.optionalKey(job.output.schema),
    error: Schema.optionalKey(job.error.schema)
  }).annotate({ identifier: `${job.name}Job` })

export type WatchEvent = SipperEvent.SipperEvent<unknown, unknown>

export const watchEvent = (job: Definition): Schema.Codec<WatchEvent, unknown> =>
  SipperEvent.schema({ output: job.output.schema, progress: job.progress.schema })

/** The job's own error is last, since a loose Schema would also match a `JobError`. */
export const watchError = (job: Definition): Schema.Codec<unknown, unknown> =>
  Schema.Union([JobError, job.error.schema])

/** What the failure event holds. */
export const watchFailure = (job: Definition): Schema.Codec<Cause<unknown>, unknown> =>
  Schema.Cause(watchError(job), Schema.Defect())

/** A server-sent event with this name, whose data is JSON. */
export const named = <const Name extends string, T>(
  event: Name,
  data: Schema.Codec<T, unknown>
): Schema.Codec<{ readonly event: Name; readonly data: T }, { readonly event: Name; readonly data: string }> =>
  Schema.Struct({ event: Schema.Literal(event), data: json(data) })

/** `ready` follows the unfinished jobs. It holds the time from which the stream tells every change. */
export type ListEvent =
  | { readonly event: "message"; readonly data: Info<unknown> }
  | { readonly event: "ready"; readonly data: Date }

export const listEvent = (
  job: Definition
): Schema.Codec<ListEvent, { readonly event: string; readonly data: string }> =>
  Schema.Union([named("message", infoSchema(job)), named("ready", Schema.Date)])
