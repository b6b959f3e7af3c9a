import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import type { Running, Sipper } from "../../Sipper.ts"
import { fromParts } from "../core.ts"
import type { Reader } from "../handoff.ts"
import { discard } from "../outlet.ts"
import { pump } from "../pump.ts"
import { launch, type Run } from "../spawn.ts"

const toRunning = <A, P, E>({ fiber, reader: handoff, stop }: Run<A, P, E>): Running<A, P, E> => {
  // No batches: what one consumer leaves unread belongs to the next.
  const reader: Reader<A, P, E> = { read: (onEvent, onEnd) => handoff.read(onEvent, onEnd) }
  const attach = Effect.succeed({ reader, stop: Effect.void })
  const self = fromParts<A, P, E, never>({
    body: (outlet) => {
      if (outlet !== discard) return pump(attach, outlet.emit)
      handoff.discard()
      return Fiber.join(fiber)
    },
    attach
  })
  return Object.assign(self, { sip: handoff.read(Option.some, () => Effect.succeedNone), interrupt: stop })
}

export const start = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Running<A, P, E>, never, R | Scope.Scope> =>
  Effect.map(
    Effect.acquireRelease(launch(self), (run) => run.stop),
    toRunning
  )
