// Changes to the process that last as long as a scope.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

/** `process.exit` and an uncaught exception run no finalizer. */
export const onExit = (listener: () => void): Effect.Effect<void, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => void globalThis.process?.on?.("exit", listener)),
    () => Effect.sync(() => globalThis.process?.off?.("exit", listener))
  )

type Method = (...args: Array<unknown>) => unknown

/**
 * Replaces a method. Somebody may keep the replacement, or put their own around it, so once the scope has ended it only
 * calls the original.
 */
export const replaceMethod = (
  target: object,
  name: string,
  replace: (original: Method) => Method
): Effect.Effect<void, never, Scope.Scope> =>
  Effect.suspend(() => {
    const own = Object.getOwnPropertyDescriptor(target, name)
    const before: unknown = Reflect.get(target, name)
    if (typeof before !== "function") return Effect.void
    const original: Method = (...args) => Reflect.apply(before, target, args)
    let current = replace(original)
    const replacement: Method = (...args) => current(...args)
    return Effect.acquireRelease(
      Effect.sync(() => void Reflect.set(target, name, replacement)),
      () =>
        Effect.sync(() => {
          current = original
          if (Reflect.get(target, name) !== replacement) return
          if (own) Reflect.defineProperty(target, name, own)
          else Reflect.deleteProperty(target, name)
        })
    )
  })
