import { describe, expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { type Progress, Sender, Sipper, Task } from "../../src/index.ts"
import { counts, story } from "../task/fixtures.ts"
import { fixture, json } from "./wire.ts"

const { decode, encode } = json(Task.Tree)

const values: Array<Task.Tree> = [
  { tasks: [], omitted: 0, counts: counts({}), runId: 1 },
  {
    tasks: [
      { id: 1, label: "build", startedAt: 1_700_000_000_000, elapsedMillis: 90, children: counts({ pending: 1 }) },
      { id: 2, parentId: 1, label: "fetch", progress: { completed: 3, total: 3 }, outcome: "success" },
      { id: 3, parentId: 1, label: "link", outcome: "failure", message: "no symbol", causes: ["no file"] },
      { id: 4, label: "lint", outcome: "skipped", status: "cached", transient: true, span: true },
      { id: 5, label: "test", outcome: "interrupted", log: ["a"], logCount: 21, warnings: ["b"], warningCount: 1 },
      { id: 6, label: "sign", outcome: "notRun" },
      { id: 7, label: "far", outcome: "unknown" },
      { id: 8, parentId: 1, label: "ship" }
    ],
    omitted: 12,
    counts: counts({
      pending: 1,
      running: 1,
      success: 13,
      skipped: 1,
      failure: 1,
      interrupted: 1,
      notRun: 1,
      unknown: 1
    }),
    roots: counts({ running: 1 }),
    runId: 7
  }
]

describe("Task.Tree on the wire", () => {
  it("encodes to the pinned lines", () => {
    expect(values.map(encode)).toEqual(fixture("trees-2"))
  })

  it("decodes from the pinned lines", () => {
    expect(fixture("trees-2").map(decode)).toStrictEqual(values)
  })

  it("has a pinned form for an open line, a plan, counters and a retry", () => {
    const task = { id: 1, label: "import", elapsedMillis: 90, log: ["half a"], logOpen: true, logCount: 1, planned: 3 }
    const more = { counters: { ok: 9870, seconds: 1.5 }, attempt: 2, retry: { message: "refused", dueMillis: 500 } }
    const tree = { tasks: [{ ...task, ...more }], omitted: 0, counts: counts({ running: 1 }), runId: 7 }
    expect([[encode(tree)], fixture("trees-3").map(decode)]).toStrictEqual([fixture("trees-3"), [tree]])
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

      expect(story(events)).toEqual([
        "start parent",
        "start child under parent",
        "child at 2",
        "child success",
        "parent success"
      ])
      expect(events[2]).toEqual({ _tag: "Advanced", id: expect.any(Number), progress: { completed: 2 } })
    })
  )
})
