import { Effect, Scheduler } from "effect"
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
  return events.map((event) => {
    if (event._tag === "Started") {
      labels.set(event.id, event.label)
      return `start ${event.label}${event.parentId === undefined ? "" : ` under ${labels.get(event.parentId)}`}`
    }
    const label = labels.get(event.id)
    if (event._tag === "Advanced") return `${label} at ${event.progress.completed}`
    return `${label} ${event.outcome}${event.message === undefined ? "" : `: ${event.message}`}`
  })
}

/** What `effect` reports, however it ends. */
export const storyOf = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.gen(function* () {
    const { events, sender } = Sender.recorder<Task.Event>()
    yield* effect.pipe(Effect.provide(Task.Reporter.layer(sender)), Effect.exit)
    return story(events)
  })
