// The layers that add an observer or a reporter.
//
// Of two merged layers with one key, the later wins. So beside the `Reporter`, each layer provides itself under a key of
// its own, and the layer whose `Reporter` has won looks for the others in the context of each task.
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"
import type * as Sender from "../../../Sender.ts"
import { startSlice } from "../../runtime/timeSlice.ts"
import { senderKey } from "../../sender/key.ts"
import { type Event, nextId, type Observer } from "../model/event.ts"
import { currentTask } from "../run/current.ts"
import type { Listener } from "../run/deliver.ts"
import { Plan, type Watchers } from "../run/plan.ts"
import { planUnder } from "../run/running.ts"
import { openObserver } from "./observer.ts"
import { ReporterKey, reporterListener, senderFor, watchersOf } from "./watchers.ts"

/** One built layer. */
interface Added {
  readonly id: number
  readonly key: Context.Key<never, Added>
  readonly listener: Listener
  /** The listeners outside it that still hear of its tasks. */
  readonly outer: ReadonlyArray<Listener>
  /** Those that it, or something between them, has replaced. */
  readonly replaced: ReadonlySet<Listener>
}

const open = /* @__PURE__ */ new Set<unknown>()

/** The open layers that a context has. While few are open, it is quicker to ask for each than to read every service. */
const addedIn = (context: Context.Context<never>): Array<Added> => {
  const candidates = open.size <= 16 ? [...open] : [...context.mapUnsafe.values()].filter((each) => open.has(each))
  return (candidates as Array<Added>).filter(({ key }) => Context.getOrUndefined(context, key))
}

const sameKey = (a: Listener, b: Listener): boolean => a.key !== undefined && a.key === b.key

/** The listeners of layers that stand together. Of two with one key, that of the layer which was built later stays. */
const join = (layers: ReadonlyArray<Added>): Array<Listener> =>
  [...new Set(layers.toSorted((a, b) => a.id - b.id).flatMap(({ listener, outer }) => [...outer, listener]))]
    .filter((listener) => !layers.some(({ replaced }) => replaced.has(listener)))
    .filter((listener, index, all) => !all.some((later, at) => at > index && sameKey(later, listener)))

const add = /* @__PURE__ */ Effect.fnUntraced(function* (
  listener: Listener,
  replacesAll: boolean
): Effect.fn.Return<Context.Context<never>, never, Scope.Scope> {
  const fiber = yield* Effect.fiber
  const outside = watchersOf(fiber.context)
  const outer = replacesAll ? [] : outside.listeners.filter((other) => !sameKey(other, listener))
  const around = [...outside.listeners, ...addedIn(fiber.context).map((other) => other.listener)]
  const id = nextId()
  const key = Context.Service<never, Added>(`sipper/Task/Listener/${id}`)
  const self: Added = { id, key, listener, outer, replaced: new Set(around.filter((each) => !outer.includes(each))) }
  // A task must not take a step from a listener that will not hear of it.
  const plan = new Plan(outer.length === outside.listeners.length ? planUnder(currentTask(fiber), outside) : undefined)

  let lastOthers: ReadonlyArray<Added> = []
  let watchers: Watchers = { listeners: join([self]), plan }
  const lookup = (context: Context.Context<never>): Watchers => {
    const others = addedIn(context).filter(
      (other) => other !== self && !self.replaced.has(other.listener) && !other.replaced.has(listener)
    )
    if (others.length !== lastOthers.length || others.some((other, at) => other !== lastOthers[at])) {
      lastOthers = others
      watchers = { listeners: join([self, ...others]), plan }
    }
    return watchers
  }

  yield* Effect.acquireRelease(
    Effect.sync(() => open.add(self)),
    () => Effect.flatMap(Clock.currentTimeMillis, (at) => (open.delete(self), plan.abandon(at)))
  )
  startSlice(fiber)
  return Context.add(Context.make(ReporterKey, senderFor(lookup)), key, self)
})

export const addObserver = (observer: Observer): Layer.Layer<never> =>
  Layer.effectContext(Effect.flatMap(openObserver(observer), (listener) => add(listener, false)))

const reporterLayer = <E, R>(
  make: Effect.Effect<Sender.Sender<Event>, E, R>,
  replacesAll: boolean
): Layer.Layer<never, E, Exclude<R, Scope.Scope>> =>
  Layer.effectContext(
    Effect.gen(function* () {
      const listener = reporterListener(yield* make, watchersOf(yield* Effect.context<never>()))
      yield* Effect.addFinalizer(() => Effect.suspend(listener.flush))
      return yield* add(listener, replacesAll)
    })
  )

export const addReporter = (sender: Sender.Sender<Event>): Layer.Layer<never> =>
  reporterLayer(Effect.succeed(sender), false)

export const Reporter: Context.Reference<Sender.Sender<Event>> & Sender.KeyMethods<never, Event> =
  /* @__PURE__ */ Object.assign(/* @__PURE__ */ senderKey(ReporterKey), {
    layer: (sender) => reporterLayer(Effect.succeed(sender), true),
    layerEffect: (make) => reporterLayer(make, true)
  } satisfies Partial<Sender.KeyMethods<never, Event>>)
