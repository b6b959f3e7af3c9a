import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Output } from "../terminal/terminal.ts"
import type { SharedTerminal } from "./sharing.ts"

const owners = /* @__PURE__ */ new WeakMap<Output, Set<SharedTerminal>>()

/** Two displays would draw over each other, so the earlier ones on an output are suspended until the scope ends. */
export const takeTerminal = /* @__PURE__ */ Effect.fnUntraced(function* (
  output: Output,
  shared: SharedTerminal
): Effect.fn.Return<void, never, Scope.Scope> {
  const all = owners.get(output) ?? new Set()
  owners.set(output, all)
  for (const earlier of all) yield* earlier.suspend(false)
  yield* Effect.acquireRelease(
    Effect.sync(() => all.add(shared)),
    () => Effect.sync(() => all.delete(shared))
  )
})
