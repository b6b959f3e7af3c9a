// Each release stored five trees: an empty one, then a pipeline and a batch, each in mid-run and at its end.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Sink, Stream } from "effect"
import { Sipper, Task } from "sipper"
import { counts, lastTree } from "../task/fixtures.ts"
import { fixture, json } from "./wire.ts"

const { decode, encode } = json(Task.Tree)

const stored = (release: string) => fixture(`trees-${release}`).map(decode)

const states = (tree: Task.Tree | undefined) =>
  tree?.tasks.map((task) => `${task.label} ${Task.stateOf(task)}`).join(", ")

describe.each(["a43d00c", "c1d63cc"])("the trees of %s", (release) => {
  it("keep every field that still exists, and are stored again unchanged", () => {
    const kept = fixture(`trees-${release}`).map((line) =>
      JSON.parse(line, (key, value) => (["counts", "outcome", "pending", "skipped"].includes(key) ? undefined : value))
    )
    expect(stored(release)).toMatchObject(kept)
    expect(stored(release).map(encode).map(decode)).toEqual(stored(release))
  })

  it.effect("are mirrored whole", () =>
    Effect.gen(function* () {
      for (const trees of [stored(release).slice(1, 3), stored(release).slice(3)]) {
        const mirrored = yield* lastTree(Task.mirror(Sipper.fromStream(Stream.fromIterable(trees), Sink.drain)))
        expect([states(mirrored)?.split(", ").toSorted(), mirrored.counts]).toEqual([
          states(trees[1])?.split(", ").toSorted(),
          trees[1]?.counts
        ])
      }
    })
  )
})

it("the pinned lines of the first form decode", () => {
  expect(fixture("trees").map(decode).map(states)).toEqual([
    "",
    "build running, fetch success, link failure, test interrupted",
    "lint skipped, ship pending"
  ])
})

it("a tree of a43d00c gets counts, in which its omitted tasks are unknown", () => {
  const trees = stored("a43d00c")
  expect(states(trees[1])).toBe("release running, build success, probe success, fetch running, unpack success")
  expect(trees.map((tree) => tree.counts)).toEqual([
    counts({}),
    counts({ running: 2, success: 3 }),
    counts({ success: 5, failure: 2, interrupted: 1 }),
    counts({ running: 2, success: 190, failure: 4, interrupted: 4, unknown: 32 }),
    counts({ success: 192, failure: 4, interrupted: 4, unknown: 32 })
  ])
})

it("a tree of c1d63cc gets outcomes for its flags, and counts a step that never ran apart from a skip", () => {
  const [, running, ended, , batch] = stored("c1d63cc")
  const first = "install skipped, build success, probe success, lint skipped"
  expect([states(running), states(ended)]).toEqual([
    `release running, ${first}, fetch running, test pending, watch pending, deploy pending, unpack success`,
    `release success, ${first}, fetch success, test failure, unit failure, browser notRun, watch interrupted, deploy notRun, unpack success`
  ])
  expect([ended?.counts, batch?.counts]).toEqual([
    counts({ success: 5, skipped: 2, failure: 2, interrupted: 1, notRun: 2, transient: 2 }),
    counts({ success: 217, skipped: 5, failure: 5, interrupted: 5, notRun: 1 })
  ])
})
