import { Effect, Fiber, Latch, Scheduler } from "effect"
import { TestClock } from "effect/testing"
import { type Progress, Sender, Sipper, Task } from "sipper"

/** Work yields by real time, and the test's clock would then run ahead of it on a busy machine. */
export const steady = Effect.provideService(Scheduler.PreventSchedulerYield, true)

/** Sends each of `figures`, a `pause` apart. */
export const sending = (figures: ReadonlyArray<Progress.Progress>, pause = 0) =>
  Sipper.gen(function* (sender: Sender.Sender<Progress.Progress>) {
    for (const figure of figures) {
      yield* sender.send(figure)
      if (pause > 0) yield* Effect.sleep(pause)
    }
    return "output"
  })

/** Events with labels in place of ids, which differ from run to run. */
export const story = (events: ReadonlyArray<Task.Event>): Array<string> => {
  const labels = new Map<number | undefined, string>()
  return events.flatMap((event) => {
    if (event._tag === "Omitted") return []
    if (event._tag === "Planned" || event._tag === "Started") {
      labels.set(event.id, event.label)
      const parent = event.parentId === undefined ? "" : ` under ${labels.get(event.parentId)}`
      return `${event._tag === "Planned" ? "plan" : "start"} ${event.label}${parent}`
    }
    const label = labels.get(event.id)
    if (event._tag === "Advanced") return `${label} at ${event.progress.completed}`
    if (event._tag === "Timed") return `${label} has run ${event.elapsedMillis} ms`
    if (event._tag === "Ended") return `${label} ${event.outcome}${event.message ? `: ${event.message}` : ""}`
    if (event._tag === "Counted") return `${label} counts ${event.by} ${event.name}`
    if (event._tag === "Retrying") return `${label} tries ${event.attempt} in ${event.delayMillis} ms: ${event.message}`
    const missed = event._tag !== "Status" && event.missed ? ` after ${event.missed} missed` : ""
    return `${label} ${event._tag.toLowerCase()} ${event.text}${missed}`
  })
}

/** An observer's layer, and what it has heard. */
export const recording = (key?: unknown) => {
  const events: Array<Task.Event> = []
  return { events, layer: Task.addObserver({ on: (event) => events.push(event), key }) }
}

/** The ids of the tasks that have started. */
export const idsOf = (events: ReadonlyArray<Task.Event>) =>
  new Set(events.flatMap((event) => (event._tag === "Started" ? event.id : [])))

/** What `effect` reports, however it ends. */
export const storyOf = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.gen(function* () {
    const { events, sender } = Sender.recorder<Task.Event>()
    yield* effect.pipe(Effect.provide(Task.Reporter.layer(sender)), Effect.exit)
    return story(events)
  })

/** The events of `effect`, which runs to its end on the test clock. */
export const heard = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.gen(function* () {
    const { events, layer } = recording()
    const fiber = yield* Effect.forkChild(steady(Effect.provide(effect, layer)))
    while (fiber.pollUnsafe() === undefined) yield* TestClock.adjust("1 hour")
    return events
  })

/** Every snapshot of `effect` within `millis`. */
export const snapshots = <A, E>(effect: Effect.Effect<A, E>, millis = 1000) =>
  Effect.gen(function* () {
    const { events, sender } = Sender.recorder<Task.Tree>()
    const started = yield* Latch.make()
    const fiber = yield* Effect.forkChild(steady(Sipper.run(Task.tree(Effect.andThen(started.open, effect)), sender)))
    yield* started.await
    yield* TestClock.adjust(millis)
    yield* Fiber.interrupt(fiber)
    return events
  })

export const labels = (tree: Task.Tree | undefined) => tree?.tasks.map((task) => task.label)
export const many = (count: number, work: Effect.Effect<void, unknown>, prefix = "") =>
  Array.from({ length: count }, (_, index) => Effect.ignore(Task.trackEffect(work, `${prefix}${index}`)))

/** The last snapshot of `effect` within `millis`. */
export const lastTree = <A, E>(effect: Effect.Effect<A, E>, millis?: number) =>
  Effect.map(snapshots(effect, millis), (trees) => trees.at(-1)!)

/** The last entry of a task that runs these steps. */
export const entryAfter = <E>(...steps: Array<Effect.Effect<unknown, E>>) =>
  Effect.map(lastTree(Effect.exit(Task.trackEffect(Effect.all(steps), "a"))), ({ tasks }) => tasks[0]!)

/** The labels, each indented under its parent. */
export const outline = ({ tasks }: Task.Tree) => {
  const depths = new Map<number | undefined, number>()
  return tasks.map(({ id, label, parentId }) => {
    depths.set(id, (depths.get(parentId) ?? -1) + 1)
    return " ".repeat(depths.get(id)!) + label
  })
}

export const counts = (some: Partial<Task.Counts>): Task.Counts => ({
  pending: 0,
  running: 0,
  success: 0,
  skipped: 0,
  failure: 0,
  interrupted: 0,
  notRun: 0,
  unknown: 0,
  transient: 0,
  ...some
})

export const atOnce = <A, E>(...groups: Array<Array<Effect.Effect<A, E>>>) =>
  Effect.all(groups.flat(), { concurrency: "unbounded" })
