import * as Effect from "effect/Effect"
import { hasProperty } from "effect/Predicate"
import { consume } from "../handoff/consume.ts"
import { fork } from "../handoff/fork.ts"
import { Handoff } from "../handoff/handoff.ts"
import { fromBody } from "../sipper/prototype.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { make } from "./build.ts"

export const tryPromise = <A, P, E>(options: {
  readonly try: (send: (progress: P) => void, signal: AbortSignal) => PromiseLike<A>
  readonly catch: (error: unknown) => E
}): Sipper<A, P, E> =>
  fromBody((outlet) => {
    const handoff = new Handoff<A, P, E>(0, "suspend")
    // A callback cannot wait, so it leaves its event in the hand-off and drops the effect that would.
    const send = (progress: P): void => void handoff.emit(progress)
    const work = Effect.tryPromise({ try: (signal) => options.try(send, signal), catch: options.catch })
    return consume(fork(work, handoff), outlet.emit)
  })

const close = async <P, A>(generator: AsyncGenerator<P, A, undefined>): Promise<void> => {
  try {
    // A `finally` block may yield, which leaves the generator paused before the rest of its cleanup.
    let step = await generator.return(undefined as A)
    while (!step.done) step = await generator.next()
  } catch (error) {
    // The abort that it was asked for is no fault of its cleanup.
    if (!hasProperty(error, "name") || error.name !== "AbortError") throw error
  }
}

export const fromAsyncGenerator = <P, A, E>(
  create: (signal: AbortSignal) => AsyncGenerator<P, A, undefined>,
  onError: (error: unknown) => E
): Sipper<A, P, E> =>
  make((sender) => {
    const controller = new AbortController()
    return Effect.acquireUseRelease(
      Effect.try({ try: () => create(controller.signal), catch: onError }),
      (generator) => {
        const loop: Effect.Effect<A, E> = Effect.flatMap(
          Effect.tryPromise({ try: () => generator.next(), catch: onError }),
          (step) => (step.done ? Effect.succeed(step.value) : Effect.andThen(sender.send(step.value), loop))
        )
        return loop
      },
      (generator, exit) => {
        if (exit._tag === "Success") return Effect.void
        controller.abort()
        return Effect.promise(() => close(generator))
      }
    )
  })
