import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Shared, Sipper } from "../../Sipper.ts"
import { fromParts, runWith } from "../sipper/prototype.ts"
import { Handoff } from "../handoff/handoff.ts"
import { fromEmit } from "../runtime/outlet.ts"
import { pump } from "../handoff/consume.ts"
import { singly, type Source } from "../handoff/reader.ts"
import { endWith, spawn } from "../handoff/fork.ts"

export const share = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Shared<A, P, E>, never, R | Scope.Scope> =>
  Effect.suspend(() => {
    let latest: P
    let sent = false
    // A watcher's hand-off carries only "there is news", and only to those that have seen the latest event. So a
    // send costs the same however many watch.
    const upToDate = new Set<Handoff<A, void, E>>()
    const publish = fromEmit((progress: P) => {
      latest = progress
      sent = true
      if (upToDate.size > 0) {
        for (const news of upToDate) news.emit()
        upToDate.clear()
      }
      return Effect.void
    })
    const running = spawn(runWith(self, publish), new Handoff<A, never, E>(0, "suspend"))

    return Effect.map(
      Effect.acquireRelease(running, (run) => run.stop),
      ({ fiber, stop }) => {
        const attach = Effect.sync((): Source<A, P, E> => {
          const news = new Handoff<A, void, E>(1, "sliding")
          if (sent) news.emit()
          else upToDate.add(news)
          const unobserve = endWith(fiber, news)
          return {
            reader: singly(news, () => {
              news.take()
              upToDate.add(news)
              return latest
            }),
            stop: Effect.sync(() => {
              upToDate.delete(news)
              unobserve()
            })
          }
        })
        const shared = fromParts<A, P, E, never>({ body: (outlet) => pump(attach, outlet.emit), attach })
        return Object.assign(shared, { interrupt: stop })
      }
    )
  })
