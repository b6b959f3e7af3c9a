// Makes Effect's prompts take turns. Two at once would both get every key, and one would show the other's password.
//
// The program's `Terminal` is changed in place. One that the layer provided would lose to a `NodeServices.layer` beside it
// or inside it, which is where programs have that layer.
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import * as Scope from "effect/Scope"
import * as Semaphore from "effect/Semaphore"
import * as Terminal from "effect/Terminal"
import { displaysIn } from "./suspend.ts"

interface Turns {
  readonly lock: Semaphore.Semaphore
  /** The id of the fiber whose turn it is. */
  holder: number | undefined
  ended: number
}

const turnsByOutput = /* @__PURE__ */ new WeakMap<object, Turns>()
const changed = /* @__PURE__ */ new WeakSet<Terminal.Terminal>()

/** Waits for a turn, which lasts as long as the scope. `endedBefore` is how many had ended when `keys` was made. */
const takeTurn = /* @__PURE__ */ Effect.fnUntraced(function* (
  turns: Turns,
  keys: Queue.Dequeue<unknown, unknown>,
  endedBefore: number
): Effect.fn.Return<void, never, Scope.Scope> {
  const fiber = yield* Effect.fiber
  if (turns.holder === fiber.id) return
  yield* turns.lock.takeScoped(1)
  yield* Effect.acquireRelease(
    Effect.sync(() => (turns.holder = fiber.id)),
    () => Effect.sync(() => ((turns.holder = undefined), turns.ended++))
  )
  // These keys were the answer to another prompt.
  if (turns.ended !== endedBefore) yield* Effect.ignore(Queue.clear(keys))
  for (const { seesPrompts, suspend } of displaysIn(fiber.context)) if (suspend && !seesPrompts) yield* suspend
})

/** From now on, prompts on the context's `Terminal` take turns with all others beside `output`. */
export const orderPrompts = (context: Context.Context<never>, output: object): void => {
  const terminal = Context.getOrUndefined(context, Terminal.Terminal)
  if (terminal === undefined || changed.has(terminal)) return
  changed.add(terminal)
  const turns = turnsByOutput.get(output) ?? { lock: Semaphore.makeUnsafe(1), holder: undefined, ended: 0 }
  turnsByOutput.set(output, turns)

  // A prompt has a scope of its own, in which it begins to read keys and then shows its question.
  const beforeQuestion = new WeakMap<Scope.Scope, Effect.Effect<void>>()
  const { readInput } = terminal
  const display = terminal.display.bind(terminal)
  const ordered: Pick<Terminal.Terminal, "display" | "readInput"> = {
    readInput: Effect.gen(function* () {
      const { ended } = turns
      const [scope, keys] = [yield* Effect.scope, yield* readInput]
      beforeQuestion.set(scope, Scope.provide(takeTurn(turns, keys, ended), scope))
      return keys
    }),
    display: (text) =>
      Effect.flatMap(Effect.serviceOption(Scope.Scope), (scope) => {
        const wait = scope._tag === "Some" && beforeQuestion.get(scope.value)
        if (wait) beforeQuestion.delete(scope.value)
        // A whole line, such as "Press q to quit", is no question, and its reader may never leave.
        return wait && !text.endsWith("\n") ? Effect.andThen(wait, display(text)) : display(text)
      })
  }
  // A frozen object stays as it is.
  for (const [name, value] of Object.entries(ordered)) Reflect.set(terminal, name, value)
}
