// The stored tasks of a job's newest run.
import * as Effect from "effect/Effect"
import type * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { Tree } from "sipper/Task"
import { json } from "./codec.ts"
import type { Definition } from "./service.ts"
import type { State, Store, StoreEffect } from "./store/store.ts"

/** `Task.tree` hides the work's tasks from its run, and sends them as its progress. */
export const treeText = (store: Store, job: Definition, state: State): StoreEffect<string | null> =>
  job.progress.schema === Tree ? Effect.succeed(state.progress) : store.tasks(state.serial)

const treeJson = /* @__PURE__ */ json(Tree)

export const decodeTree = (text: string | null): Effect.Effect<Option.Option<Tree>> =>
  Effect.option(Schema.decodeUnknownEffect(treeJson)(text))
