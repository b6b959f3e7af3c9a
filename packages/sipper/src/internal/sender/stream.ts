import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import { constVoid } from "effect/Function"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { Streaming } from "../../Sender.ts"
import { checkCount } from "../runtime/arguments.ts"
import { channelOf } from "../handoff/channel.ts"
import { makeGate } from "../runtime/gate.ts"
import { Handoff } from "../handoff/handoff.ts"
import { fromEmit } from "../runtime/outlet.ts"
import { fromGate } from "./sender.ts"

export const makeStream = <P>(options: {
  readonly capacity: number | "unbounded"
}): Effect.Effect<Streaming<P>, never, Scope.Scope> =>
  Effect.flatMap(Effect.zip(checkCount("capacity", options.capacity, 0), Effect.scope), ([capacity, scope]) => {
    const reader = new Handoff<void, P, never>(capacity, "suspend")
    const end = Effect.sync(() => reader.end(Exit.void))
    const stop = Effect.andThen(
      Effect.sync(() => reader.discard()),
      end
    )
    let reading = false
    const open = Effect.sync(() => {
      reading = true
      return { reader, stop }
    })
    const stream = Stream.fromChannel(channelOf(open, constVoid)) as Stream.Stream<P>
    // Finalizers that run before `end` may send. They must not wait for a reader that has not come.
    const wouldHang = (): boolean => !reading && scope.state._tag === "Closed" && reader.size() >= capacity
    const outlet = fromEmit((progress: P) => (wouldHang() ? Effect.void : reader.emit(progress)))
    const sender = fromGate(makeGate(outlet))
    return Effect.as(
      Effect.addFinalizer(() => end),
      { sender, stream, end }
    )
  })
