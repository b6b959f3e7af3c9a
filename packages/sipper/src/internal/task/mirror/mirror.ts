import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Sipper from "../../../Sipper.ts"
import { type Outcome, outcomes } from "../model/counts.ts"
import type { Entry, Tree } from "../model/tree.ts"
import { amountOf, countsOf, naturalOf, optionalText, progressOf, textOf } from "../model/values.ts"
import { currentTask } from "../run/current.ts"
import { deliverAll } from "../run/deliver.ts"
import { planUnder } from "../run/running.ts"
import { watchersOf } from "../watch/watchers.ts"
import { Replica } from "./replica.ts"

const isObject = (value: unknown): boolean => typeof value === "object" && value !== null

const textsOf = (texts: ReadonlyArray<string> | undefined): ReadonlyArray<string> | undefined =>
  Array.isArray(texts) ? texts.map(textOf) : undefined

const wellFormedEntry = (entry: Entry): Entry => {
  const outcome: Outcome | undefined = entry.outcome && (outcomes.includes(entry.outcome) ? entry.outcome : "unknown")
  const hasRun = outcome && outcome !== "notRun" && outcome !== "unknown"
  return {
    ...entry,
    label: textOf(entry.label),
    progress: entry.progress && isObject(entry.progress) ? progressOf(entry.progress) : undefined,
    outcome: outcome || undefined,
    message: optionalText(entry.message),
    causes: textsOf(entry.causes),
    startedAt: amountOf(entry.startedAt),
    elapsedMillis: amountOf(entry.elapsedMillis) ?? (hasRun ? 0 : undefined),
    status: optionalText(entry.status),
    log: textsOf(entry.log),
    logCount: naturalOf(entry.logCount) || undefined,
    warnings: textsOf(entry.warnings),
    warningCount: naturalOf(entry.warningCount) || undefined,
    children: entry.children ? countsOf(entry.children) : undefined
  }
}

/** A tree that no Schema has checked, without what its type does not allow. */
const wellFormed = (tree: Tree | undefined): Tree => ({
  tasks: Array.isArray(tree?.tasks) ? tree.tasks.filter(isObject).map(wellFormedEntry) : [],
  omitted: naturalOf(tree?.omitted),
  counts: countsOf(tree?.counts),
  roots: tree?.roots ? countsOf(tree.roots) : undefined,
  runId: naturalOf(tree?.runId)
})

export const mirror = <A, E, R>(self: Sipper.Sipper<A, Tree, E, R>): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const watchers = watchersOf(fiber.context)
    if (watchers.listeners.length === 0) return Sipper.output(self)
    const parent = currentTask(fiber)
    let replica: Replica | undefined
    const follow = (tree: Tree): Effect.Effect<void> => {
      const lost = replica?.runId === tree.runId ? [] : (replica?.finish() ?? [])
      if (replica?.runId !== tree.runId) {
        replica = new Replica(tree.runId, fiber.getRef(Clock.Clock), parent?.id, planUnder(parent, watchers))
      }
      return deliverAll(watchers.listeners, [...lost, ...replica.follow(tree)])
    }
    return Sipper.runForEach(self, (tree) => Effect.suspend(() => follow(wellFormed(tree)))).pipe(
      Effect.ensuring(Effect.suspend(() => deliverAll(watchers.listeners, replica?.finish() ?? [])))
    )
  })
