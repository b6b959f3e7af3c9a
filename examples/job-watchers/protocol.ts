// What the server and its watchers share.
import { Schema } from "effect"
import { Progress, SipperEvent } from "sipper"

export const Order = Schema.Struct({ frames: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: 1_000_000 })) })
export type Order = typeof Order.Type

export const Ticket = Schema.Struct({ id: Schema.String })

export const Film = Schema.Struct({ frames: Schema.Int })
export type Film = typeof Film.Type

export class JobFailed extends Schema.TaggedError<JobFailed>()("JobFailed", { message: Schema.String }) {}

export class JobCancelled extends Schema.TaggedError<JobCancelled>()("JobCancelled", {}) {}

/** The data of one server-sent event. That format has no error channel, so a bad ending is a message too. */
export const Message = Schema.Union([
  SipperEvent.schema({ output: Film, progress: Progress.Progress }),
  JobFailed,
  JobCancelled
])
export type Message = typeof Message.Type
