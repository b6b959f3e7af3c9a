import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { type Progress, Sender, Sipper, Task } from "../../src/index.ts"
import { fixture, json } from "./wire.ts"

const { decode, encode } = json(Task.Tree)

const values: Array<Task.Tree> = [
  { tasks: [], omitted: 0 },
  {
    tasks: [
      { id: 1, label: "build" },
      { id: 2, parentId: 1, label: "fetch", progress: { completed: 3, total: 3 }, outcome: "success" },
      { id: 3, parentId: 1, label: "link", outcome: "failure", message: "no symbol" },
      { id: 4, parentId: 1, label: "test", outcome: "interrupted" }
    ],
    omitted: 12
  },
  {
    tasks: [
      {
        id: 5,
        label: "lint",
        outcome: "success",
        elapsedMillis: 40,
        status: "cached",
        log: ["a"],
        warnings: ["b"],
        skipped: true,
        transient: true
      },
      { id: 6, label: "ship", pending: true }
    ],
    omitted: 0,
    counts: { pending: 1, running: 0, success: 0, skipped: 1, failure: 0, interrupted: 0, transient: 0 },
    runId: 7
  }
]

describe("Task.Tree on the wire", () => {
  it("encodes to the pinned lines", () => {
    expect(values.map(encode)).toEqual(fixture("trees"))
  })

  it("decodes from the pinned lines", () => {
    expect(fixture("trees").map(decode)).toStrictEqual(values)
  })

  it.each([
    ['{"tasks":[]}', "omitted"],
    ['{"tasks":[],"omitted":-1}', "omitted"],
    ['{"tasks":[{"id":1.5,"label":"a"}],"omitted":0}', "id"],
    ['{"tasks":[{"id":1}],"omitted":0}', "label"],
    ['{"tasks":[{"id":1,"label":"a","outcome":"paused"}],"omitted":0}', "outcome"],
    ['{"tasks":[{"id":1,"label":"a","progress":{"completed":-1}}],"omitted":0}', "completed"]
  ])("refuses %s, and names %s", (line, field) => {
    expect(() => decode(line)).toThrow(`["${field}"]`)
  })

  it.effect("carries real tasks to a mirror, even one whose figures no Schema would take", () =>
    Effect.gen(function* () {
      const child = Sipper.make((sender: Sender.Sender<Progress.Progress>) =>
        sender.send({ completed: 2, total: Number.NaN })
      )
      const remote = Task.tree(Task.trackEffect(Task.track(child, "child"), "parent"))
      const { events, sender } = Sender.recorder<Task.Event>()
      yield* Task.mirror(Sipper.mapProgress(remote, (tree) => decode(encode(tree)))).pipe(
        Effect.provide(Task.Reporter.layer(sender))
      )

      const [parentId, id] = events.map((event) => event.id)
      expect(events).toEqual([
        { _tag: "Started", id: parentId, label: "parent" },
        { _tag: "Started", id, parentId, label: "child" },
        { _tag: "Advanced", id, progress: { completed: 2 } },
        { _tag: "Ended", id, outcome: "success" },
        { _tag: "Ended", id: parentId, outcome: "success" }
      ])
    })
  )
})
