// Changes to the process that last as long as a scope.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

type Listeners = Set<() => void>

const lastOutputs: Listeners = /* @__PURE__ */ new Set()
const cleanUps: Listeners = /* @__PURE__ */ new Set()

// One listener serves every layer, since Node warns of more than ten.
const runExitListeners = (): void => [...lastOutputs, ...[...cleanUps].reverse()].forEach((listener) => listener())

const listenToExit = (listeners: Listeners, listener: () => void): Effect.Effect<void, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      if (lastOutputs.size + cleanUps.size === 0) globalThis.process?.on?.("exit", runExitListeners)
      listeners.add(listener)
    }),
    () =>
      Effect.sync(() => {
        listeners.delete(listener)
        if (lastOutputs.size + cleanUps.size === 0) globalThis.process?.off?.("exit", runExitListeners)
      })
  )

/** `process.exit` and an uncaught exception run no finalizer. These listeners run instead, the latest first. */
export const onExit = (cleanUp: () => void): Effect.Effect<void, never, Scope.Scope> => listenToExit(cleanUps, cleanUp)

/** These run before those of `onExit`, the oldest first. */
export const writeAtExit = (write: () => void): Effect.Effect<void, never, Scope.Scope> =>
  listenToExit(lastOutputs, write)

export const onSignal = (signal: NodeJS.Signals, listener: () => void): Effect.Effect<void, never, Scope.Scope> =>
  process.platform === "win32"
    ? Effect.void
    : Effect.acquireRelease(
        Effect.sync(() => void process.on(signal, listener)),
        () => Effect.sync(() => process.off(signal, listener))
      )

type Method = (...args: Array<unknown>) => unknown

/** Each replacement whose scope has ended, with what puts back the method before it. */
const retired = /* @__PURE__ */ new WeakMap<object, () => void>()

/**
 * Replaces a method. `replace` gets the original, and the arguments of each call. Somebody may keep
 * the replacement, or put their own around it, so once the scope has ended it only calls the original.
 */
export const replaceMethod = (
  target: object,
  name: string,
  replace: (original: Method, args: Array<unknown>) => unknown
): Effect.Effect<void, never, Scope.Scope> =>
  Effect.suspend(() => {
    const own = Object.getOwnPropertyDescriptor(target, name)
    const before: unknown = Reflect.get(target, name)
    if (typeof before !== "function") return Effect.void
    function replacement(this: unknown, ...args: Array<unknown>): unknown {
      const original: Method = (...given) => Reflect.apply(before as Method, this ?? target, given)
      return retired.has(replacement) ? original(...args) : replace(original, args)
    }
    // Layers may close in any order, so the method before ours can be a retired one too.
    const unwind = (): void => retired.get(Reflect.get(target, name))?.()
    const putBack = (): void => {
      if (own) Reflect.defineProperty(target, name, own)
      else Reflect.deleteProperty(target, name)
      unwind()
    }
    return Effect.acquireRelease(
      Effect.sync(() => void Reflect.set(target, name, replacement)),
      () =>
        Effect.sync(() => {
          retired.set(replacement, putBack)
          unwind()
        })
    )
  })
