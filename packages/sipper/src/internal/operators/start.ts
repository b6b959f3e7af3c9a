import * as Effect from "effect/Effect"
import * as Effectable from "effect/Effectable"
import * as Fiber from "effect/Fiber"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import type { Running, Sipper } from "../../Sipper.ts"
import { fromParts } from "../sipper/prototype.ts"
import type { Handoff } from "../handoff/handoff.ts"
import { discard } from "../runtime/outlet.ts"
import { pump } from "../handoff/consume.ts"
import { read, singly } from "../handoff/reader.ts"
import { launch, type Run } from "../handoff/fork.ts"

const contended = "~sipper/contended"

/**
 * A sip under `yield*`. The generator itself is the caller, so this can take the event with no Effect operation. It
 * passes through `wait` even when an event is ready, or a loop of sips would never give way to another fiber.
 */
class Sipping<P, E> {
  readonly #handoff: Handoff<unknown, P, E>
  #waited = false

  constructor(handoff: Handoff<unknown, P, E>) {
    this.#handoff = handoff
  }

  next(): IteratorResult<Effect.Effect<unknown, E>, Option.Option<P>> {
    const handoff = this.#handoff
    const ready = handoff.ready()
    if (this.#waited && ready) return { done: true, value: Option.some(handoff.take()) }
    const exit = this.#waited ? handoff.exit() : undefined
    this.#waited = true
    return exit?._tag === "Success"
      ? { done: true, value: Option.none() }
      : { done: false, value: exit ?? handoff.wait }
  }
}

const sipFrom = <A, P, E>(handoff: Handoff<A, P, E>): Effect.Effect<Option.Option<P>, E> => {
  // `Effect.sync` hands its value straight to the caller, so no interruption can fall between the removal and the
  // result. It cannot choose another effect, so it throws in the rare case that a second reader came first.
  const take: Effect.Effect<Option.Option<P>, E> = Effect.catchDefect(
    Effect.sync(() => {
      if (handoff.size() === 0) throw contended
      return Option.some(handoff.take())
    }),
    (defect) => (defect === contended ? sip : Effect.die(defect))
  )
  const sip = read(
    handoff,
    () => take,
    () => Effect.succeedNone
  )
  return {
    ...Effectable.Prototype<typeof sip>({ label: "Sip", evaluate: () => sip }),
    [Symbol.iterator]: () => new Sipping(handoff) as Effect.EffectIterator<typeof sip>
  }
}

const toRunning = <A, P, E>({ fiber, reader: handoff, stop }: Run<A, P, E>): Running<A, P, E> => {
  // No batches: what one consumer leaves unread belongs to the next.
  const reader = singly(handoff, () => handoff.take())
  const attach = Effect.succeed({ reader, stop: Effect.void })
  const self = fromParts<A, P, E, never>({
    body: (outlet) => {
      if (outlet !== discard) return pump(attach, outlet.emit)
      handoff.discard()
      return Fiber.join(fiber)
    },
    attach
  })
  return Object.assign(self, { sip: sipFrom(handoff), interrupt: stop })
}

export const start = <A, P, E, R>(self: Sipper<A, P, E, R>): Effect.Effect<Running<A, P, E>, never, R | Scope.Scope> =>
  Effect.map(
    Effect.acquireRelease(launch(self), (run) => run.stop),
    toRunning
  )
