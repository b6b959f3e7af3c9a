import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import { isPromiseLike } from "effect/Predicate"
import { read } from "../handoff/reader.ts"
import { subscribe } from "../sipper/run.ts"
import type { Sipper } from "../sipper/sipper.ts"
import { output, runForEach } from "./consumers.ts"

/** As `Effect.runPromise`, but an abort rejects with the signal's reason, as `fetch` does. */
const runAbortable = async <A, E>(effect: Effect.Effect<A, E>, signal: AbortSignal | undefined): Promise<A> => {
  signal?.throwIfAborted()
  const exit = await Effect.runPromiseExit(effect, { signal })
  if (exit._tag === "Success") return exit.value
  throw signal?.aborted && Cause.hasInterruptsOnly(exit.cause) ? signal.reason : Cause.squash(exit.cause)
}

/**
 * The options of `runPromise`.
 *
 * @example
 * ```ts
 * import { Sipper } from "sipper"
 *
 * export const options: Sipper.RunPromiseOptions<number> = { onProgress: console.log, signal: AbortSignal.timeout(5000) }
 * ```
 */
export interface RunPromiseOptions<in P> {
  /** Called for each event. A promise that it returns is awaited. If it throws or rejects, the work is interrupted. */
  readonly onProgress?: ((progress: P) => unknown) | undefined
  /** Interrupts the work. Once its finalizers have run, the promise rejects with the signal's reason. */
  readonly signal?: AbortSignal | undefined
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
    const { reader, stop } = await Effect.runPromise(subscribe(self))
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
  // A generator queues `return` and `throw` behind a pending `next`, which never settles if the work sends nothing.
  const leave = <T>(method: (value: T) => Promise<IteratorResult<P, A>>): typeof method => {
    return (value) => {
      leaving.abort()
      return method.call(generator, value)
    }
  }
  // oxlint-disable-next-line typescript/unbound-method -- `leave` binds them
  return Object.assign(generator, { return: leave(generator.return), throw: leave(generator.throw) })
}
