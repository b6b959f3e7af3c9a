import * as Effect from "effect/Effect"
import * as Latch from "effect/Latch"
import * as Scope from "effect/Scope"
import * as Sipper from "../../Sipper.ts"
import { canStall } from "../progress/stall.ts"
import { type Outlet, withClosable } from "../runtime/outlet.ts"
import { fromBody } from "../sipper/prototype.ts"
import type { Event } from "./model/event.ts"
import type { Tree } from "./model/tree.ts"
import { withCurrent } from "./run/current.ts"
import { makeTree } from "./tree/fold.ts"
import { provide } from "./watch/layers.ts"
import { openObserver } from "./watch/observer.ts"

const snapshotMillis = 100
const stallPollMillis = 500

/** Sends a function that takes a snapshot: at the first change after each snapshot, and at the end if none has come. */
const onChange = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, () => Tree, E, R> =>
  fromBody((outlet: Outlet<() => Tree>) =>
    withClosable(outlet, ({ emit }) =>
      Effect.flatMap(makeTree(), (tree) => {
        let state: "changed" | "sent" | "taken" = "changed"
        /** The tasks of the last snapshot that could stall. */
        let moving: Array<number> = []
        const hasMoving = Latch.makeUnsafe()
        const snapshot = (): Tree => {
          state = "taken"
          const taken = tree.snapshot()
          moving = taken.tasks.flatMap(({ id, outcome, progress }) => (!outcome && canStall(progress) ? id : []))
          if (moving.length > 0) hasMoving.openUnsafe()
          else hasMoving.closeUnsafe()
          return taken
        }
        const observer = {
          on: (event: Event): void => {
            tree.on(event)
            if (state === "taken") state = "changed"
          }
        }
        // This comes after all the events of a mirrored tree. The throttle never makes an event wait.
        const flush = (): Effect.Effect<void> => {
          if (state !== "changed") return Effect.void
          state = "sent"
          emit(snapshot)
          return Effect.void
        }
        // A stall is a change too, and the only one that comes with no event.
        const lookForStalls = Effect.suspend(() => {
          if (state === "taken" && moving.some((id) => !canStall(tree.get(id)?.progress))) state = "changed"
          return flush()
        })
        const watchStalls = Effect.forever(
          Effect.andThen(hasMoving.await, Effect.delay(lookForStalls, stallPollMillis))
        )
        const services = Effect.flatMap(openObserver(observer), ({ on }) => provide({ on, flush }, true))
        const watched = Effect.scopedWith((scope) =>
          Effect.flatMap(Scope.provide(services, scope), (context) =>
            Effect.andThen(
              Effect.forkIn(watchStalls, scope),
              Effect.provideContext(withCurrent(self, undefined), context)
            )
          )
        )
        return Effect.ensuring(watched, Effect.suspend(flush))
      })
    )
  )

/** The snapshot is taken behind the throttle, so it is built once an interval and not for each event. */
export const tree = <A, E, R>(self: Effect.Effect<A, E, R>): Sipper.Sipper<A, Tree, E, R> =>
  onChange(self).pipe(
    Sipper.throttleProgress(snapshotMillis),
    Sipper.mapProgress((snapshot) => snapshot())
  )
