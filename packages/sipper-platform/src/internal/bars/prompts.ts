// Makes Effect's prompts take turns. Two at once would both get every key, and one would show the other's password.
//
// A `Terminal` that the layer provided would lose to a `NodeServices.layer` beside it or inside it, which is where programs
// have that layer. So we step in where every prompt gets its `Terminal`: at `yield* Terminal.Terminal`.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Queue from "effect/Queue"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import * as Terminal from "effect/Terminal"
import { inRealTime } from "../shared/realTime.ts"
import { displaysIn } from "./suspend.ts"
import { movesCursor } from "./terminal/cursor.ts"
import { sanitize } from "./terminal/text.ts"

/** Node's `Terminal` ends raw mode 10 ms after its last reader, even if another `Terminal` has begun to read by then. */
const handOverMillis = 30

/** A reader that has asked nothing for this long only listens, as for "q to quit", and may never leave. */
const askingMillis = 250

// The process has one keyboard, and so one line of turns.
const lock = /* @__PURE__ */ Semaphore.makeUnsafe(1)
let openLayers = 0
let holder: { readonly fiberId: number; readers: number } | undefined
let lastTurn: { readonly terminal: Terminal.Terminal; readonly handOver: Fiber.Fiber<void> } | undefined

/** Waits for a turn, which lasts as long as the scope. The readers of one fiber share theirs. */
const takeTurn = (terminal: Terminal.Terminal): Effect.Effect<void, never, Scope.Scope> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const fiberId = yield* Effect.fiberId
      if (holder?.fiberId !== fiberId) yield* restore(lock.take(1))
      const turn = (holder ??= { fiberId, readers: 0 })
      turn.readers++
      yield* Effect.addFinalizer(() => {
        if (--turn.readers > 0) return Effect.void
        holder = undefined
        if (openLayers > 0) lastTurn = { terminal, handOver: Effect.runFork(inRealTime(Effect.sleep(handOverMillis))) }
        return lock.release(1)
      })
      if (lastTurn && lastTurn.terminal !== terminal) yield* Fiber.join(lastTurn.handOver)
    })
  )

/** Opens the keys once it is this fiber's turn. `beforeShowing` must be run with each text that the reader displays. */
const openReader = /* @__PURE__ */ Effect.fnUntraced(function* (terminal: Terminal.Terminal) {
  const scope = yield* Effect.scope
  const firstTurn = yield* Scope.fork(scope)
  yield* Scope.provide(takeTurn(terminal), firstTurn)
  const keys = yield* terminal.readInput
  let state: "new" | "listening" | "asking" = "new"

  const listen = Effect.suspend(() => {
    if (state !== "new") return Effect.void
    state = "listening"
    return Scope.close(firstTurn, Exit.void)
  })
  yield* Effect.forkIn(Effect.andThen(inRealTime(Effect.sleep(askingMillis)), Effect.uninterruptible(listen)), scope)

  const ask = Effect.gen(function* () {
    const hasLostTurn = state === "listening"
    state = "asking"
    if (hasLostTurn) {
      const before = lastTurn
      yield* takeTurn(terminal)
      // These keys were the answer to another prompt.
      if (lastTurn !== before) yield* Effect.ignore(Queue.clear(keys))
    }
    for (const { seesPrompts, suspend } of displaysIn(yield* Effect.context<never>()))
      if (suspend && !seesPrompts) yield* suspend
  }).pipe(Scope.provide(scope))

  let hasShownText = false
  const beforeShowing = (text: string): Effect.Effect<void> => {
    if (state === "asking") return Effect.void
    if (movesCursor(text)) return ask
    if (hasShownText || sanitize(text) === "") return Effect.void
    hasShownText = true
    // A plain line, such as "Press q to quit", is no question.
    return text.endsWith("\n") ? listen : ask
  }
  return { keys, beforeShowing }
})

const ordered = /* @__PURE__ */ new WeakMap<Terminal.Terminal, Terminal.Terminal>()

/** The same `Terminal`, whose readers take turns. */
const inTurns = (terminal: Terminal.Terminal): Terminal.Terminal => {
  const known = ordered.get(terminal)
  if (known) return known
  // A prompt has a scope of its own, in which it begins to read keys and then shows its question.
  const readers = new WeakMap<Scope.Scope, (text: string) => Effect.Effect<void>>()
  const { columns, readLine, rows, size } = terminal
  const result = Terminal.make({
    ...terminal,
    columns,
    rows,
    size,
    readLine,
    readInput: Effect.gen(function* () {
      const { beforeShowing, keys } = yield* openReader(terminal)
      readers.set(yield* Effect.scope, beforeShowing)
      return keys
    }),
    display: (text) =>
      Effect.flatMap(Effect.serviceOption(Scope.Scope), (scope) => {
        const wait = scope._tag === "Some" ? readers.get(scope.value)?.(text) : undefined
        return Effect.flatMap(wait ?? Effect.void, () => terminal.display(text))
      })
  })
  ordered.set(terminal, result).set(result, result)
  return result
}

/** Until the scope ends, all prompts of the process take turns. */
export const orderPrompts = (): Effect.Effect<void, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      openLayers++
      Reflect.set(Terminal.Terminal, Symbol.iterator, () => Terminal.Terminal.useSync(inTurns)[Symbol.iterator]())
    }),
    () =>
      Effect.sync(() => {
        if (--openLayers > 0) return
        Reflect.deleteProperty(Terminal.Terminal, Symbol.iterator)
        lastTurn = undefined
      })
  )
