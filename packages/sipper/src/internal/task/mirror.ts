// `mirror` compares each tree with the one before, and reports the differences as events.
import * as Effect from "effect/Effect"
import * as Sender from "../../Sender.ts"
import * as Sipper from "../../Sipper.ts"
import type { Progress } from "../progress/value.ts"
import { CurrentTask, Reporter } from "./context.ts"
import { started } from "./events.ts"
import type { Entry, Event, Outcome, Tree } from "./model.ts"
import { hasEnded, isRunning } from "./stage.ts"

/** A task as the last tree had it, and the id that it has here. */
interface Copy {
  readonly id: number
  readonly entry: Entry
}

const fields = ["completed", "total", "unit", "message", "rate", "etaMillis"] as const

const same = (a: Progress, b: Progress | undefined): boolean => fields.every((field) => a[field] === b?.[field])

const end = (id: number, outcome: Outcome, message?: string): Event =>
  message === undefined ? { _tag: "Ended", id, outcome } : { _tag: "Ended", id, outcome, message }

/** Ends those that still run, children first. */
const endAll = (copies: Iterable<Copy>, outcome: Outcome): Array<Event> =>
  [...copies]
    .filter((copy) => isRunning(copy.entry))
    .map((copy) => end(copy.id, outcome))
    .reverse()

/** A process that restarts counts its ids from 1 again, so an id alone does not make two entries one task. */
const continues = (before: Entry, now: Entry): boolean =>
  before.label === now.label && (!hasEnded(before) || hasEnded(now))

/** The events that lead from the copies in `before` to `tree`, and the copies after them. */
const diff = (
  before: ReadonlyMap<number, Copy>,
  tree: Tree,
  rootId: number | undefined
): { copies: Map<number, Copy>; events: Array<Event> } => {
  const vanished = new Map(before)
  const copies = new Map<number, Copy>()
  const changes: Array<Event> = []
  const ends: Array<Event> = []
  for (const entry of tree.tasks) {
    if (copies.has(entry.id)) continue
    const candidate = before.get(entry.id)
    const known = candidate && continues(candidate.entry, entry) ? candidate : undefined
    let id: number
    if (known) {
      id = known.id
      vanished.delete(entry.id)
    } else {
      const parent = entry.parentId === undefined ? undefined : copies.get(entry.parentId)
      const start = started(entry.label, parent?.id ?? rootId)
      id = start.id
      changes.push(start)
    }
    copies.set(entry.id, { id, entry })
    if (known && hasEnded(known.entry)) continue
    const { progress } = entry
    if (progress && !same(progress, known?.entry.progress)) changes.push({ _tag: "Advanced", id, progress })
    if (hasEnded(entry)) ends.push(end(id, entry.outcome, entry.message))
  }
  // A task that has vanished is either among the omitted ones or, if none is omitted, belonged to an earlier run that
  // a retry or a restart has replaced.
  const vanishedOutcome = tree.omitted > 0 ? "success" : "interrupted"
  return { copies, events: [...changes, ...endAll(vanished.values(), vanishedOutcome), ...ends.reverse()] }
}

export const mirror = <A, E, R>(self: Sipper.Sipper<A, Tree, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const reporter = fiber.getRef(Reporter)
    if (reporter === Sender.drain) return Sipper.output(self)
    const rootId = fiber.getRef(CurrentTask)
    const report = (events: ReadonlyArray<Event>): Effect.Effect<void> =>
      Effect.forEach(events, (event) => reporter.send(event), { discard: true })
    let copies: ReadonlyMap<number, Copy> = new Map()
    const follow = (tree: Tree): Effect.Effect<void> =>
      Effect.suspend(() => {
        const next = diff(copies, tree, rootId)
        copies = next.copies
        return report(next.events)
      })
    // Reporting only some of a tree's events would leave tasks that never end, or that end without a start.
    return Sipper.runForEach(self, (tree) => Effect.uninterruptible(follow(tree))).pipe(
      Effect.ensuring(Effect.suspend(() => report(endAll(copies.values(), "interrupted"))))
    )
  })
