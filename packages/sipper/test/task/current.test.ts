import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber } from "effect"
import { Sipper, Task } from "sipper"
import { counts, entryAfter, labels, lastTree, outline, sending, snapshots, storyOf } from "./fixtures.ts"

const all = [
  Task.report({ completed: 1 }),
  Task.status("s"),
  Task.log("l"),
  Task.warn("w"),
  Task.skip(),
  Task.plan(["p"])
]

describe("the current task", () => {
  it.effect("is the innermost one, on any fiber", () =>
    Effect.gen(function* () {
      const forked = Effect.flatMap(Effect.forkChild(Task.report({ completed: 1 })), Fiber.join)
      const work = Effect.andThen(Task.trackEffect(forked, "b"), Task.report({ completed: 2 }))
      expect(yield* storyOf(Task.trackEffect(work, "a"))).toEqual([
        "start a",
        "start b under a",
        "b at 1",
        "b success",
        "a at 2",
        "a success"
      ])
    })
  )

  it.effect("need not exist, or be watched", () =>
    Effect.gen(function* () {
      expect(yield* Task.trackEffect(Effect.all(all), "a")).toEqual(all.map(() => undefined))
      expect(yield* storyOf(Effect.all(all))).toEqual(["plan p", "p notRun"])
    })
  )

  it.effect("gives a reporter an event for all that is said of it", () =>
    Effect.gen(function* () {
      expect(yield* storyOf(Task.trackEffect(Effect.all(all), "a"))).toEqual([
        "start a",
        "a at 1",
        "a status s",
        "a logged l",
        "a warned w",
        "a status ",
        "plan p under a",
        "p notRun",
        "a skipped"
      ])
    })
  )

  it.effect("takes nothing from a fiber that has outlived it", () =>
    Effect.gen(function* () {
      const late = Effect.flatMap(
        Task.trackEffect(Effect.forkChild(Effect.delay(Effect.all(all), 10)), "a"),
        Fiber.join
      )
      expect((yield* lastTree(late)).tasks).toEqual([
        { id: expect.any(Number), label: "a", outcome: "success", startedAt: 0, elapsedMillis: 0 }
      ])
    })
  )

  it.effect("does not add a report to the progress of a tracked sipper", () =>
    Effect.gen(function* () {
      const sipper = Sipper.flatMap(sending([{ completed: 1 }]), () => Sipper.fromEffect(Task.report({ completed: 2 })))
      const job = Effect.map(Sipper.runCollect(Task.track(sipper, "a")), ({ progress }) => progress)
      const { output, progress } = yield* Sipper.runCollect(Task.tree(job))
      expect([output, progress.at(-1)?.tasks[0]?.progress]).toEqual([[{ completed: 1 }], { completed: 2 }])
    })
  )
})

describe("an entry", () => {
  it.effect("has the time so far, and then the whole time", () =>
    Effect.gen(function* () {
      const work = Effect.all([Effect.sleep(250), Task.status("half"), Effect.sleep(250)])
      const trees = yield* snapshots(
        Effect.all([Effect.sleep(50), Task.trackEffect(work, "a"), Effect.sleep(200), Task.plan(["b"])])
      )
      expect([...new Set(trees.map(({ tasks }) => tasks[0]?.elapsedMillis))]).toEqual([0, 250, 500])
    })
  )

  it.effect("has the last status, which an empty one clears", () =>
    Effect.gen(function* () {
      expect((yield* entryAfter(Task.status("one"), Task.status("two"))).status).toBe("two")
      expect(yield* entryAfter(Task.status("one"), Task.status(""))).not.toHaveProperty("status")
    })
  )

  it.effect.each([
    ["a\nb\n", ["a", "b"]],
    ["a\r\n\r\nb", ["a", "", "b"]],
    ["\na", ["", "a"]],
    ["", [""]],
    ["\n", [""]]
  ] as const)("has the lines of the log %j", ([text, lines]) =>
    Effect.map(entryAfter(Task.log(text)), ({ log }) => expect(log).toEqual(lines))
  )

  it.effect("keeps the last 20 lines and warnings, and 1,000 characters of each", () =>
    Effect.gen(function* () {
      const numbers = Array.from({ length: 50 }, (_, n) => `${n}`)
      const long = "😀".repeat(5000)
      const entry = yield* entryAfter(
        Task.log(numbers.join("\n")),
        ...numbers.map(Task.warn),
        Task.log(long),
        Task.warn(long),
        Task.status(long)
      )
      const cut = `${"😀".repeat(499)}…`
      const kept = [...numbers.slice(31), cut]
      expect([entry.log, entry.warnings, entry.status]).toEqual([kept, kept, cut])
      expect([entry.logCount, entry.warningCount]).toEqual([51, 51])
    })
  )

  it.effect("takes a caught error for its text", () =>
    Effect.map(entryAfter(Task.warn(new Error("odd") as never)), ({ warnings }) =>
      expect(warnings).toEqual(["Error: odd"])
    )
  )

  it.effect("has the causes of its failure, each once", () =>
    Effect.gen(function* () {
      const cause = new Error("cannot save", { cause: new Error("disk full", { cause: "disk" }) })
      const entry = yield* entryAfter(Effect.fail(new Error("export failed", { cause })))
      expect([entry.message, entry.causes]).toEqual(["export failed", ["cannot save", "disk full"]])
    })
  )

  it.effect("counts its children, and the tasks inside a span in place of the span", () =>
    Effect.gen(function* () {
      const inside = Effect.all([Task.trackEffect(Task.skip(), "b"), Task.trackEffect(Effect.fail("no"), "c")])
      const spanned = Effect.provide(Effect.withSpan(inside, "span"), Task.layerFromSpans())
      const { children } = yield* entryAfter(Task.plan(["b", "c", "d"]), spanned)
      expect(children).toEqual(counts({ skipped: 1, failure: 1, notRun: 1 }))
    })
  )

  it.effect("does not change once it has been sent", () =>
    Effect.gen(function* () {
      const work = Effect.forEach(["a", "b"], (line) => Effect.andThen(Task.log(line), Effect.sleep(300)))
      const logs = (yield* snapshots(Task.trackEffect(work, "task"))).map(({ tasks }) => tasks[0]?.log?.join())
      expect([...new Set(logs.filter(Boolean))]).toEqual(["a", "a,b"])
    })
  )

  it.effect("is skipped only if the work then succeeds", () =>
    Effect.gen(function* () {
      expect(yield* entryAfter(Task.skip("cached"))).toMatchObject({
        outcome: "skipped",
        status: "cached"
      })
      expect(yield* entryAfter(Task.skip(), Effect.fail("no"))).toHaveProperty("outcome", "failure")
      expect(yield* entryAfter(Task.skip(), Effect.interrupt)).toHaveProperty("outcome", "interrupted")
    })
  )
})

describe("Task.plan", () => {
  const step = (label: string, work: Effect.Effect<unknown, unknown> = Effect.void) => Task.trackEffect(work, label)
  const states = ({ tasks }: Task.Tree) => tasks.map((task) => `${task.label} ${Task.stateOf(task)}`)

  it.effect("keeps a step's place and id when it starts", () =>
    Effect.gen(function* () {
      const work = Effect.all([Task.plan(["a", "b", "c"]), Effect.sleep(200), step("other"), step("b", Effect.never)])
      const trees = yield* snapshots(step("root", work))
      expect(states(trees.at(-1)!)).toEqual(["root running", "a pending", "b running", "c pending", "other success"])
      expect(outline(trees.at(-1)!)).toEqual(["root", " a", " b", " c", " other"])
      const bs = trees.flatMap(({ tasks }) => tasks.filter(({ label }) => label === "b"))
      expect([Task.stateOf(bs[0]!), bs[0]?.id]).toEqual(["pending", bs.at(-1)?.id])
    })
  )

  it.effect("ends a step that never starts as not run, and not as a success", () =>
    Effect.gen(function* () {
      const work = Effect.all([Task.plan(["a", "b"]), step("a", Effect.fail("no")), step("b")])
      const tree = yield* lastTree(Effect.ignore(step("root", work)))
      expect(tree.tasks[2]).toEqual({
        id: expect.any(Number),
        parentId: tree.tasks[0]?.id,
        label: "b",
        outcome: "notRun"
      })
      expect(tree.counts).toEqual(counts({ failure: 2, notRun: 1 }))
    })
  )

  it.effect("plans roots where there is no task, which a grandchild does not take", () =>
    Effect.gen(function* () {
      const tree = yield* lastTree(Effect.all([Task.plan(["a", "b"]), step("a", step("b"))]))
      expect([states(tree), outline(tree)]).toEqual([
        ["a success", "b success", "b notRun"],
        ["a", " b", "b"]
      ])
    })
  )

  it.effect("has a place for each use of a label, and adds none for a step that is still pending", () =>
    Effect.gen(function* () {
      const attempt = Effect.all([Task.plan(["a", "b", "b"]), step("a", Effect.fail("no"))])
      const tree = yield* lastTree(Effect.andThen(Effect.ignore(Effect.retry(attempt, { times: 1 })), step("b")))
      expect(states(tree)).toEqual(["a failure", "b success", "b notRun", "a failure"])
    })
  )

  it.effect("gives a tree inside a task roots of its own", () =>
    Effect.gen(function* () {
      const inner = Effect.map(Sipper.runCollect(Task.tree(Task.plan(["inner"]))), ({ progress }) => progress.at(-1))
      const { output, progress } = yield* Sipper.runCollect(Task.tree(Task.trackEffect(inner, "outer")))
      expect([labels(output), labels(progress.at(-1))]).toEqual([["inner"], ["outer"]])
    })
  )

  it.effect("is muted with the reporter", () =>
    Effect.gen(function* () {
      expect(labels(yield* lastTree(Effect.provide(Task.plan(["a"]), Task.Reporter.layerDrain)))).toEqual([])
    })
  )
})
