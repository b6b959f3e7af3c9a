import * as Effect from "effect/Effect"
import { read } from "../handoff/reader.ts"
import { runAbortable } from "../runtime/abortable.ts"
import { subscribe } from "./run.ts"
import type { Sipper } from "./sipper.ts"

export const toAsyncGenerator = <A, P, E>(
  self: Sipper<A, P, E>,
  options?: { readonly signal?: AbortSignal | undefined }
): AsyncGenerator<P, A, undefined> => {
  const signal = options?.signal
  const leaving = new AbortController()
  const generator = (async function* (): AsyncGenerator<P, A, undefined> {
    signal?.throwIfAborted()
    const { reader, stop } = await Effect.runPromise(subscribe(self))
    let stopped: Promise<void> | undefined
    // The work stops at the abort, even if no `next()` is pending. A finalizer's defect is thrown below.
    const abort = (): void => {
      leaving.abort(signal?.reason)
      stopped = Effect.runPromise(stop)
      stopped.catch(() => {})
    }
    if (signal?.aborted) abort()
    else signal?.addEventListener("abort", abort)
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
      signal?.removeEventListener("abort", abort)
      await (stopped ?? Effect.runPromise(stop))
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
