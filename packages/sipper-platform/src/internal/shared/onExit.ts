// Calls a function when the program is about to end, by `process.exit`, a crash or a signal that nobody handles. It may be
// called twice.
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as SignalExit from "signal-exit"
import { nodeProcess } from "./environment.ts"

type Listener = () => void

export interface ProgramExit {
  /** There is none if a signal ends the program. */
  readonly code: number | undefined
  /** The last exception that nobody caught, if there has been one. */
  readonly uncaught: unknown
}

type Handler = (exit: ProgramExit) => void

/** Registers with signal-exit, and avoids the two cases in which it would end a program that would have gone on. */
const register = (node: NodeJS.Process, { onExit, signals }: typeof SignalExit, onEnd: Handler): Listener => {
  let uncaught: unknown
  const noteUncaught = (error: unknown): void => void (uncaught = error)
  const handler = (code?: number | null, signal?: string | null): void =>
    onEnd({ code: signal ? undefined : (code ?? 0), uncaught })

  // Node ignores SIGXFSZ, so that a write past the limit on a file's size only fails. A listener would undo that for good.
  const ignored = signals.includes("SIGXFSZ") ? signals.splice(signals.indexOf("SIGXFSZ"), 1) : []
  const earlier = signals.map((signal) => [signal, node.rawListeners(signal) as Array<Listener>] as const)
  const remove = onExit(handler)
  signals.push(...ignored)

  // signal-exit ends the program if it finds no listener but its own. One that was added with `once` is gone when it has
  // been called, so the earlier listeners move behind a new one of signal-exit's.
  for (const [signal, listeners] of earlier) {
    if (node.listenerCount(signal) === listeners.length) continue
    for (const listener of listeners) node.off(signal, listener).on(signal, listener)
  }

  // After a crash, Bun calls the listeners of "exit" in a way that signal-exit does not see.
  node.on("exit", handler).on("uncaughtExceptionMonitor", noteUncaught)
  return () => {
    node.off("exit", handler).off("uncaughtExceptionMonitor", noteUncaught)
    remove()
  }
}

let library: typeof SignalExit | undefined

/** All handlers share one registration, since Node warns of more than ten listeners for an event. */
const handlers = /* @__PURE__ */ new Set<Handler>()
let unregister: Listener | undefined

/** signal-exit is loaded late, because it reads `process` as it loads, and a browser has none. */
export const onProgramExit = (handler: Handler): Effect.Effect<void, never, Scope.Scope> =>
  Effect.gen(function* () {
    const node = nodeProcess()
    if (node === undefined) return
    const loaded = (library ??= yield* Effect.promise(() => import("signal-exit")))
    yield* Effect.acquireRelease(
      Effect.sync(() => {
        handlers.add(handler)
        unregister ??= register(node, loaded, (exit) => handlers.forEach((each) => each(exit)))
      }),
      () =>
        Effect.sync(() => {
          handlers.delete(handler)
          if (handlers.size > 0) return
          unregister?.()
          unregister = undefined
        })
    )
  })
