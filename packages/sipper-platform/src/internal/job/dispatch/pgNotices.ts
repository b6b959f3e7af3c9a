// LISTEN and NOTIFY. Where they do not work, as behind PgBouncer, workers find their jobs by polling.
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import { inRealTime } from "../../shared/realTime.ts"
import { randomId } from "../ids.ts"
import type { Database } from "../store/database.ts"
import type { Notices } from "./dispatcher.ts"

/** What `@effect/sql-pg` adds to a SqlClient. */
interface Listener {
  readonly listen?: (
    channel: string
  ) => Effect.Effect<Queue.Dequeue<{ readonly payload: string }, unknown>, unknown, Scope.Scope>
  readonly poolStats?: Effect.Effect<{ readonly max: number }>
}

export const makeNotices = ({ sql, query }: Database, channel: string): Notices => {
  const sender = randomId()
  const { listen, poolStats } = sql as Listener

  return {
    send: (queues) => Effect.asVoid(query(sql`SELECT pg_notify(${channel}, ${[sender, ...queues].join(" ")})`)),
    listen: (onNotice) =>
      Effect.gen(function* () {
        // To listen takes a connection for good, which a small pool cannot spare.
        if (!listen || !poolStats || (yield* poolStats).max < 4) return
        const hear = Effect.gen(function* () {
          const notices = yield* listen(channel)
          while (true) {
            const [from, ...queues] = (yield* Queue.take(notices)).payload.split(" ")
            if (from !== sender) queues.forEach(onNotice)
          }
        })
        return yield* hear.pipe(
          Effect.scoped,
          Effect.exit,
          Effect.andThen(inRealTime(Effect.sleep(1000))),
          Effect.forever
        )
      })
  }
}
