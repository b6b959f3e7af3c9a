// The client's side of `watch`.
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import * as Stream from "effect/Stream"
import * as Sipper from "sipper/Sipper"
import type { Definition } from "../job/service.ts"
import type { Connect, Link } from "./link.ts"
import { failureEvent, named, type WatchEvent, watchEvent, watchFailure } from "./wire.ts"

/** Events are compared as JSON, since `Equal` cannot see inside every value. */
const isRepeat = (job: Definition, event: WatchEvent, last: WatchEvent | undefined): Effect.Effect<boolean> =>
  event._tag === "Progress" && last?._tag === "Progress"
    ? Effect.zipWith(job.progress.encode(event.progress), job.progress.encode(last.progress), (a, b) => a === b).pipe(
        Effect.orElseSucceed(() => false)
      )
    : Effect.succeed(false)

export const watch = (job: Definition, link: Link, connect: Connect): Sipper.Sipper<unknown, unknown, unknown> =>
  Sipper.fromEvents(
    Stream.suspend(() => {
      const schema = Schema.Union([named("message", watchEvent(job)), named(failureEvent, watchFailure(job))])
      let last: WatchEvent | undefined

      const withoutRepeat = (events: Stream.Stream<typeof schema.Type, unknown>) =>
        // Each connection begins with the latest event, which may be the one that we have.
        Stream.dropWhileEffect(events, ({ event, data }, index) =>
          index === 0 && event === "message" ? isRepeat(job, data, last) : Effect.succeed(false)
        )

      // The job's failure is raised out here, where it cannot be taken for a failure of the link.
      return Stream.mapEffect(link.follow(connect, schema, withoutRepeat), ({ event, data }) =>
        event === "message" ? Effect.succeed((last = data)) : Effect.failCause(data)
      )
    })
  )
