// The stored tasks of a job's newest run.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { type Counts, type Entry, Tree } from "sipper/Task"
import { json } from "./codec.ts"
import type { Definition } from "./service.ts"
import { hasEnded, type State, type Store, type StoreEffect } from "./store/store.ts"

const treeJson = /* @__PURE__ */ json(Tree)

export const decodeTree = (text: string | null): Effect.Effect<Option.Option<Tree>> =>
  Effect.option(Schema.decodeUnknownEffect(treeJson)(text))

const endCounts = (counts: Counts | undefined): Counts | undefined =>
  counts && { ...counts, pending: 0, running: 0, unknown: counts.unknown + counts.pending + counts.running }

const endTask = (task: Entry): Entry => ({
  ...task,
  outcome: task.outcome ?? "unknown",
  children: endCounts(task.children)
})

/**
 * Reads one job's tree as text, at each of its states. A run may have stopped without storing its last tree, as after a
 * crash. Its unfinished tasks are then `"unknown"`. For one reader they stay so until the next run has stored its own.
 */
export const makeTreeReader = (store: Store, job: Definition): ((state: State) => StoreEffect<string | null>) => {
  let leftBehind: string | null = null
  return Effect.fnUntraced(function* (state) {
    // `Task.tree` hides the work's tasks from its run, and sends them as its progress.
    const text = job.progress.schema === Tree ? state.progress : yield* store.tasks(state.serial)
    if (state.worker === null || hasEnded(state.status)) leftBehind = text
    const tree = text === leftBehind ? Option.getOrUndefined(yield* decodeTree(text)) : undefined
    if (!tree || tree.counts.pending + tree.counts.running === 0) return text
    // The state was read before the tree, which may be that of a run that has begun in between.
    const [later = state] = yield* store.states([state.serial])
    if (state.worker === null && (hasEnded(state.status) ? later.retries !== state.retries : later.run !== state.run)) {
      leftBehind = null
      return text
    }
    const { counts, roots, tasks } = tree
    return JSON.stringify({ ...tree, tasks: tasks.map(endTask), counts: endCounts(counts), roots: endCounts(roots) })
  })
}
