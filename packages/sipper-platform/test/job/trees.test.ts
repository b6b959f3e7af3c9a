import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { definitionOf } from "../../src/internal/job/make.ts"
import type { State, Store } from "../../src/internal/job/store/store.ts"
import { makeTreeReader } from "../../src/internal/job/trees.ts"
import { Export } from "./fixtures.ts"

// No database can be made to run a claim between two reads, so the store here only answers those two.
it.effect("a tree is not taken for lost if its run began after the state was read", () =>
  Effect.gen(function* () {
    const tree = yield* Task.makeTree()
    tree.on({ _tag: "Started", id: 1, label: "work", at: 0 })
    const queued = { serial: 1, status: "queued", worker: null, run: 1, retries: 0 } as State
    const runningWhenLater = Effect.fn(function* (later: State) {
      const store: Partial<Store> = {
        tasks: () => Effect.succeed(JSON.stringify(tree.snapshot())),
        states: () => Effect.succeed([later])
      }
      return JSON.parse((yield* makeTreeReader(store as Store, definitionOf(Export))(queued))!).counts.running
    })
    expect(yield* runningWhenLater({ ...queued, status: "running", worker: "w", run: 2 })).toBe(1)
    expect(yield* runningWhenLater(queued)).toBe(0)
  })
)
