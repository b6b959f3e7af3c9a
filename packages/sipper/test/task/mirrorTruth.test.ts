// What a mirror shows of real runs, with more tasks than a tree has room for.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Random, Sink, Stream } from "effect"
import { Sender, Sipper, Task } from "sipper"
import { json } from "../wire/wire.ts"
import { atOnce, counts, lastTree, many, snapshots, storyOf } from "./fixtures.ts"

const { decode, encode } = json(Task.Tree)

const replay = (trees: ReadonlyArray<Task.Tree>) =>
  Task.mirror(Sipper.fromStream(Stream.fromIterable(trees), Sink.drain))

const spaced = (trees: ReadonlyArray<Task.Tree>, millis: number) =>
  Sipper.fromStream(
    Stream.tap(Stream.fromIterable(trees), () => Effect.sleep(millis)),
    Sink.drain
  )

/** The last local tree and the reporter's events, when these trees are mirrored. */
const mirrored = Effect.fnUntraced(function* (trees: ReadonlyArray<Task.Tree>) {
  const { events, sender } = Sender.recorder<Task.Event>()
  const { progress } = yield* Sipper.runCollect(Task.tree(Effect.provide(replay(trees), Task.addReporter(sender))))
  const labels = new Map(events.flatMap((event) => (event._tag === "Started" ? [[event.id, event.label]] : [])))
  const ends = events.flatMap((event) =>
    event._tag === "Ended" ? [[labels.get(event.id)!, event.outcome] as const] : []
  )
  return { tree: progress.at(-1)!, started: [...labels.values()], ends }
})

describe("Task.mirror", () => {
  it.effect("shows 10 failures among 250 tasks as failures, and counts the others as successes", () =>
    Effect.gen(function* () {
      const work = atOnce(many(10, Effect.delay(Effect.fail("no"), 150), "bad "), many(240, Effect.sleep(450)))
      const { ends, tree } = yield* mirrored(yield* snapshots(work))
      expect(new Set(ends.map(([label, outcome]) => `${label.startsWith("bad")} ${outcome}`))).toEqual(
        new Set(["true failure", "false success", "false unknown"])
      )
      expect(tree.counts).toEqual(counts({ failure: 10, success: 240 }))
    })
  )

  it.effect.each([50, 0])("takes no unseen failure for a success over two hops, while %i others go on", (others) =>
    Effect.gen(function* () {
      // The first failures are listed while they run, and omitted once they have failed.
      const failing = (count: number) => many(count, Effect.delay(Effect.fail("no"), 450), "bad ")
      const trees = yield* snapshots(atOnce(failing(5), many(others, Effect.sleep(900)), failing(250)), 2000)
      const settled = trees.filter(({ counts }) => [255 + others, others, 0].includes(counts.running))
      const paced = spaced(settled, 250)
      const { ends } = yield* mirrored(yield* snapshots(Task.mirror(paced), 5000))
      const outcomes = ends.filter(([label]) => label.startsWith("bad")).map(([, outcome]) => outcome)
      expect(new Set(outcomes)).toEqual(new Set(["failure", "unknown"]))
    })
  )

  it.effect("counts the children that no tree lists, under a remote task and under the local one", () =>
    Effect.gen(function* () {
      const items = Effect.all([...many(999, Effect.sleep(1)), ...many(1, Effect.fail("no"))])
      const trees = yield* snapshots(Effect.andThen(Task.trackEffect(items, "remote"), items), 3000)
      const { tasks } = yield* lastTree(Task.trackEffect(replay(trees), "local"))
      expect(tasks[0]?.children).toEqual(counts({ success: 1000, failure: 1 }))
      const nested = yield* snapshots(Task.trackEffect(items, "remote"), 3000)
      expect((yield* mirrored(nested)).tree.tasks[0]?.children).toEqual(counts({ success: 999, failure: 1 }))
    })
  )

  it.effect("says how many lines and warnings it never saw of the tasks that no tree listed", () =>
    Effect.gen(function* () {
      const trees = yield* snapshots(Effect.all(many(1000, Effect.all([Task.log("a\nb"), Task.warn("odd")]))))
      const { events, sender } = Sender.recorder<Task.Event>()
      const tree = yield* lastTree(Effect.provide(replay(trees), Task.addReporter(sender)))
      const seen = (tag: string) => events.filter(({ _tag }) => _tag === tag).length
      expect(events.at(-1)).toMatchObject({ missed: { lines: 2000 - seen("Logged"), warnings: 1000 - seen("Warned") } })
      expect([tree.logCount, tree.warningCount]).toEqual([2000, 1000])
    })
  )

  it.effect("shows no tree that is half of one snapshot and half of the next", () =>
    Effect.gen(function* () {
      const tree = yield* lastTree(atOnce(many(3, Effect.never), many(300, Effect.fail("no"))))
      const held = Sipper.make((sender: Sender.Sender<Task.Tree>) =>
        Effect.all([Effect.sleep(50), sender.send(tree), Effect.never])
      )
      expect((yield* snapshots(Task.mirror(held))).map(({ counts }) => counts)).toEqual([tree.counts])
    })
  )

  it.effect("carries every field of a task over the wire", () =>
    Effect.gen(function* () {
      const steps = Effect.all([
        Task.plan(["cached", "brief", "never"]),
        Effect.sleep(150),
        Task.trackEffect(Task.skip("up to date"), "cached"),
        Task.trackEffect(
          Effect.all([Task.status("busy"), Task.log("a\nb"), Task.warn("odd"), Effect.sleep(250)]),
          "brief",
          { transient: true }
        )
      ])
      const trees = yield* snapshots(Task.trackEffect(steps, "root"))
      const withoutIds = ({ counts, roots, tasks }: Task.Tree) => [
        counts,
        roots,
        tasks.map((task) => ({ ...task, id: 0, parentId: task.parentId && 1 }))
      ]
      for (let length = 1; length <= trees.length; length++) {
        const sent = trees.slice(0, length).map(encode).map(decode)
        const held = Sipper.flatMap(Sipper.fromStream(Stream.fromIterable(sent), Sink.drain), () =>
          Sipper.fromEffect(Effect.never)
        )
        const here = yield* lastTree(Task.mirror(held), 100)
        const there = trees[length - 1]!
        const aged = there.tasks.map((task, index) =>
          Task.stateOf(task) !== "running" ? task : { ...task, elapsedMillis: here.tasks[index]?.elapsedMillis }
        )
        expect(withoutIds(here)).toEqual(withoutIds({ ...there, tasks: aged }))
      }
      expect(yield* storyOf(replay(trees))).toContain("never notRun")
    })
  )

  it.effect("does not take the tasks of a lost run for successes, though the next run omits some", () =>
    Effect.gen(function* () {
      const lost = yield* snapshots(atOnce(many(3, Effect.never, "lost ")))
      const next = yield* lastTree(atOnce(many(300, Effect.void)))
      const { ends, tree } = yield* mirrored([...lost, next])
      expect(ends.filter(([label]) => label.startsWith("lost")).map(([, outcome]) => outcome)).toEqual(
        Array(3).fill("unknown")
      )
      expect(tree.counts).toEqual(counts({ unknown: 3, success: 300 }))
    })
  )

  it.effect("keeps the logs and counts of a tree from elsewhere within bounds", () =>
    Effect.gen(function* () {
      const log = Array<string>(100).fill("x".repeat(5000))
      const huge = counts({ success: Number.MAX_SAFE_INTEGER, failure: Number.MAX_SAFE_INTEGER })
      const { tree } = yield* mirrored([
        { tasks: [{ id: 1, label: "a", elapsedMillis: 0, log }], omitted: 0, counts: huge, runId: 1 }
      ])
      expect(decode(encode(tree)).tasks[0]?.log?.map((line) => line.length)).toEqual(Array(20).fill(1000))
    })
  )

  const seeds = Array.from({ length: Number(process.env["SIPPER_SEEDS"] ?? 25) }, (_, seed) => seed)

  it.effect.each(seeds)("tells the truth and counts exactly, whichever trees it misses (seed %i)", (seed) =>
    Effect.gen(function* () {
      const failing = yield* Random.choice([0, 0.02, 0.5, 0.9])
      const stopping = yield* Random.choice([0, 0, 0.05])
      const missing = yield* Random.choice([0, 0.5])
      const truth = new Map<string, Task.Outcome>()
      const tasks: Array<Effect.Effect<unknown>> = []
      for (let n = 0; n < 700; n++) {
        const chance = yield* Random.next
        const outcome = chance < failing ? "failure" : chance < failing + stopping ? "interrupted" : "success"
        const end = { failure: Effect.fail("no"), interrupted: Effect.interrupt, success: Effect.void }[outcome]
        const work = Effect.delay<void, string, never>(end, 50 * (yield* Random.nextIntBetween(0, 12)))
        truth.set(`${n}`, outcome)
        tasks.push(Effect.exit(Task.trackEffect(work, `${n}`, { transient: (yield* Random.next) < 0.2 })))
      }
      const trees = yield* snapshots(Effect.all(tasks, { concurrency: yield* Random.choice([100, 250, 700]) }), 10_000)
      const received: Array<Task.Tree> = []
      for (const tree of trees) if (tree === trees.at(-1) || (yield* Random.next) >= missing) received.push(tree)

      const { ends, started, tree } = yield* mirrored(received)
      expect(tree.counts).toEqual(trees.at(-1)?.counts)
      expect(tree.tasks.filter(({ label, outcome }) => outcome !== "unknown" && outcome !== truth.get(label))).toEqual(
        []
      )
      expect(ends.filter(([label, outcome]) => outcome !== "unknown" && outcome !== truth.get(label))).toEqual([])
      expect(ends.map(([label]) => label).toSorted()).toEqual(started.toSorted())
      expect(new Set(started).size).toBe(started.length)

      // A second hop, from a process that has tasks of its own too.
      const paced = spaced(received, 70)
      const own = Effect.all(many(20, Effect.sleep(130), "own "))
      const second = yield* mirrored(
        yield* snapshots(Effect.all([Task.mirror(paced), own], { concurrency: 2 }), 20_000)
      )
      expect(
        second.ends.filter(([label, outcome]) => outcome !== "unknown" && outcome !== (truth.get(label) ?? "success"))
      ).toEqual([])
      expect(second.tree.counts).toEqual({ ...tree.counts, success: tree.counts.success + 20 })
      // An end that a tree lists is never taken for unknown, unless an earlier tree had dropped the task.
      const isListed = (label: string) => (each: Task.Tree) => each.tasks.some((task) => task.label === label)
      const neverDropped = (label: string) => received.slice(received.findIndex(isListed(label))).every(isListed(label))
      expect(ends.filter(([label, outcome]) => outcome === "unknown" && neverDropped(label))).toEqual([])
    }).pipe(Random.withSeed(seed))
  )
})
