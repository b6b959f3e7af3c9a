// No label, message or tree may end the work, overrun a frame or print out of proportion.
import { describe, expect, it } from "@effect/vitest"
import { Effect, Schema } from "effect"
import { Sipper, Task } from "sipper"
import { Emulator, openBars } from "./emulator.ts"

const throwing = new Proxy(
  {},
  {
    get: () => {
      throw new Error("no")
    }
  }
)
const odd = [null, undefined, 7, Number.NaN, {}, Object.create(null), Symbol("s"), 1n, [[]], throwing] as Array<never>

const mirror = (tree: unknown) =>
  Task.mirror(Sipper.make((sender: { send: (tree: Task.Tree) => Effect.Effect<void> }) => sender.send(tree as never)))

describe.each(["live", "plain", "json"] as const)("in %s mode", (mode) => {
  it.effect("texts and progress of any type leave the work and the layer well", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode })
      const use = (value: never) =>
        Effect.all([
          Task.plan([value]),
          Task.status(value),
          Task.log(value),
          Task.warn(value),
          Task.report(value),
          Effect.sleep(200),
          Task.report({ completed: value, total: value, unit: value, message: value, rate: value, etaMillis: value }),
          Effect.sleep(200)
        ]).pipe(Task.trackEffect(value))
      yield* bars.start(Effect.andThen(Effect.forEach(odd, use), Task.trackEffect(Effect.void, "finished")))
      yield* bars.after(5000)
      expect((yield* bars.close).join("")).toContain("finished")
    })
  )

  it.effect("a tree of any shape does too", () =>
    Effect.gen(function* () {
      const bars = yield* openBars(new Emulator(), { mode })
      const fields = [
        "id",
        "parentId",
        "label",
        "progress",
        "outcome",
        "message",
        "elapsedMillis",
        "status",
        "log",
        "warnings",
        "causes",
        "startedAt",
        "logCount",
        "warningCount",
        "children",
        "span",
        "transient"
      ]
      const trees = odd.slice(0, -1).flatMap((value) => [
        value,
        { tasks: value, omitted: value, counts: value, roots: value, runId: value },
        {
          tasks: [value, { id: 1, parentId: 1, label: "loop", elapsedMillis: 0, log: [value] }],
          counts: { running: value }
        },
        { tasks: fields.map((field, id) => ({ id, label: "a", elapsedMillis: 0, log: ["line"], [field]: value })) }
      ])
      yield* bars.run(
        Effect.andThen(
          Effect.forEach(trees, mirror),
          Task.trackEffect(Effect.fail("finished"), "last").pipe(Effect.exit)
        )
      )
      expect((yield* bars.close).join("")).toContain("finished")
    })
  )

  it.effect("a deep tree of long labels prints no more than a few times its own size", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, { mode })
      const tasks = Array.from({ length: 200 }, (_, id) => ({
        id,
        parentId: id - 1,
        label: "x".repeat(2000),
        outcome: "failure"
      }))
      yield* bars.run(mirror({ tasks, omitted: 0 }))
      yield* bars.close
      expect(emulator.writes.join("").length).toBeLessThan(3 * JSON.stringify(tasks).length)
    })
  )

  it.effect("a huge label, status or error prints little", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, { mode })
      const huge = "漢\n".repeat(1_000_000)
      yield* bars.start(Task.trackEffect(Effect.all([Task.status(huge), Effect.sleep(1200), Effect.fail(huge)]), huge))
      yield* bars.after(1500)
      yield* bars.close
      expect(emulator.writes.join("").length).toBeLessThan(huge.length / 50)
    })
  )
})

describe("JSON mode", () => {
  it.effect("writes one tree a line, which the Schema reads, with no control character", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, { mode: "json" })
      const line = "\x1b[2J\x9b\u202e##[error]"
      yield* bars.start(Task.trackEffect(Effect.andThen(Task.log(line), Effect.sleep(300)), "a"))
      yield* bars.after(500)
      yield* bars.close
      const trees = emulator.writes.map((text) => Schema.decodeUnknownSync(Schema.fromJsonString(Task.Tree))(text))
      expect(trees.at(0)?.tasks).toEqual([
        { id: expect.any(Number), label: "a", startedAt: 0, elapsedMillis: 100, log: [line], logCount: 1 }
      ])
      expect(trees.at(-1)).toMatchObject({ tasks: [{ outcome: "success", log: [line] }], counts: { success: 1 } })
      expect(emulator.writes.filter((text) => !/^[ -~]*\n$/.test(text) || text.includes("##["))).toEqual([])
    })
  )

  it.effect("skips trees for a slow reader, but never the last", () =>
    Effect.gen(function* () {
      const emulator = new Emulator()
      const bars = yield* openBars(emulator, { mode: "json" })
      const resume = emulator.stall()
      yield* bars.start(Effect.replicateEffect(Task.trackEffect(Effect.sleep(100), "a"), 10))
      yield* bars.after(2000)
      resume()
      yield* bars.after(100)
      expect(emulator.writes.map((text) => JSON.parse(text).counts.success)).toEqual([0, 10])
    })
  )
})
