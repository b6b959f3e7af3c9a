import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { isPromiseLike } from "effect/Predicate"
import type { RunPromiseOptions, Sipper } from "../../Sipper.ts"
import { read } from "../handoff/reader.ts"
import { open } from "../handoff/fork.ts"
import { output, runForEach } from "./consumers.ts"

/** As `Effect.runPromise`, but an abort rejects with the signal's reason, as `fetch` does. */
const runAbortable = async <A, E>(effect: Effect.Effect<A, E>, signal: AbortSignal | undefined): Promise<A> => {
  signal?.throwIfAborted()
  const exit = await Effect.runPromiseExit(effect, { signal })
  if (exit._tag === "Success") return exit.value
  throw signal?.aborted && Cause.hasInterruptsOnly(exit.cause) ? signal.reason : Cause.squash(exit.cause)
}

export const runPromise = <A, P, E>(self: Sipper<A, P, E>, options?: RunPromiseOptions<P>): Promise<A> => {
  const onProgress = options?.onProgress
  const effect = onProgress
    ? runForEach(self, (progress) => {
        const result = onProgress(progress)
        return isPromiseLike(result) ? Effect.promise(() => result) : Effect.void
      })
    : output(self)
  return runAbortable(effect, options?.signal)
}

export const toAsyncGenerator = <A, P, E>(self: Sipper<A, P, E>): AsyncGenerator<P, A, undefined> => {
  const leaving = new AbortController()
  const generator = (async function* (): AsyncGenerator<P, A, undefined> {
    const { reader, stop } = await Effect.runPromise(open(self))
    try {
      const next = read(
        reader,
        () => Effect.succeed({ done: false as const, value: reader.take() }),
        (value) => Effect.succeed({ done: true as const, value })
      )
      while (true) {
        const step = await runAbortable(next, leaving.signal)
        if (step.done) return step.value
        yield step.value
      }
    } finally {
      await Effect.runPromise(stop)
    }
  })()
  // A generator queues `return` and `throw` behind a pending `next`, which silent work might never answer.
  const leave = <T>(method: (value: T) => Promise<IteratorResult<P, A>>): typeof method => {
    return (value) => {
      leaving.abort()
      return method.call(generator, value)
    }
  }
  // oxlint-disable-next-line typescript/unbound-method -- `leave` binds them
  return Object.assign(generator, { return: leave(generator.return), throw: leave(generator.throw) })
}
