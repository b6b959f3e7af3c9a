import * as Clock from "effect/Clock"
import * as Console from "effect/Console"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import * as Task from "sipper/Task"
import type { Options } from "../../Bars.ts"
import { detect } from "./options.ts"
import { frameMillis, type State } from "./display.ts"
import { makeLive } from "./live.ts"
import { makePlain } from "./plain.ts"
import { countEvent, emptyTally } from "./layout/tally.ts"
import { openTerminal } from "./terminal/terminal.ts"

/** Tasks that outlast the display, such as those of a forked fiber, must not be left looking alive. */
const interrupted = ({ tally, tree }: State): State => ({
  tally: { ...tally, running: 0 },
  tree: { ...tree, tasks: tree.tasks.map((task) => (task.outcome ? task : { ...task, outcome: "interrupted" })) }
})

/** Runs `Task.tree` until the scope closes, and hands out the reporter inside it. */
const watchTasks = /* @__PURE__ */ Effect.fnUntraced(function* (update: (state: State) => void) {
  const inside = yield* Deferred.make<Sender<Task.Event>>()
  const closed = yield* Deferred.make<void>()
  const tally = emptyTally()
  let state: State | undefined

  const lend = Effect.gen(function* () {
    yield* Deferred.succeed(inside, yield* Task.Reporter)
    yield* Deferred.await(closed)
  })
  const onTree = (tree: Task.Tree) => Effect.sync(() => update((state = { tree, tally: { ...tally } })))
  const watcher = yield* Effect.forkScoped(Sipper.run(Task.tree(lend), { send: onTree }))
  yield* Effect.addFinalizer(() =>
    Effect.gen(function* () {
      // A success, unlike an interruption, makes the tree send its last snapshot.
      yield* Deferred.succeed(closed, undefined)
      yield* Fiber.join(watcher)
      if (state !== undefined && state.tally.running > 0) update(interrupted(state))
    })
  )

  const reporter = yield* Deferred.await(inside)
  return {
    send: (event: Task.Event): Effect.Effect<void> =>
      event._tag === "Advanced"
        ? reporter.send(event)
        : Effect.suspend(() => {
            countEvent(tally, event)
            return reporter.send(event)
          })
  }
})

const make = /* @__PURE__ */ Effect.fnUntraced(function* (options: Options) {
  const output = options.output ?? process.stderr
  const { color, live } = detect(options, output, globalThis.process?.env ?? {})
  const look = { color, render: options.render }
  const terminal = yield* openTerminal(output)
  const display = live ? yield* makeLive(terminal, look) : makePlain(terminal, look, yield* Console.Console)
  yield* Effect.addFinalizer(() => display.finish)
  const reporter = yield* watchTasks(display.update)

  const clock = yield* Clock.Clock
  const origin = clock.monotonicTimeNanosUnsafe()
  const refresh = Effect.sync(() => display.refresh(Number(clock.monotonicTimeNanosUnsafe() - origin) / 1e6))
  yield* refresh.pipe(Effect.delay(frameMillis), Effect.forever, Effect.forkScoped)

  return Context.make(Task.Reporter, reporter).pipe(Context.add(Console.Console, display.console))
})

export const layer = (options: Options = {}): Layer.Layer<never> => Layer.effectContext(make(options))
