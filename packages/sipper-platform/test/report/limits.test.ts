import { Effect } from "effect"
import { Task } from "sipper"
import { describe, expect, it } from "vitest"
import { fitLogs, Log } from "../../src/internal/report/log.ts"
import { range, reportOf } from "./fixtures.ts"

const items = (count: number, work: (index: number) => Effect.Effect<unknown, unknown>) =>
  Effect.forEach(range(count), (index) => Effect.ignore(Task.trackEffect(work(index), `item ${index}.`)))

describe("with too many tasks", () => {
  it("keeps the failures, the steps, the warnings and the slowest, and counts them all", async () => {
    const special: Record<number, Effect.Effect<unknown, unknown>> = {
      6000: Effect.andThen(Task.log("why"), Effect.fail("bad row")),
      7000: Task.warn("odd row"),
      8000: Effect.sleep("1 second")
    }
    const report = await reportOf(
      Effect.all([
        Task.plan(["before", "copy", "after", "never"]),
        Task.trackEffect(Task.skip("cached"), "before"),
        Task.trackEffect(
          items(16_000, (index) => Effect.andThen(Task.count("rows"), special[index] ?? Effect.void)),
          "copy"
        ),
        Task.trackEffect(Effect.void, "after")
      ])
    )
    expect(report.header).toContain("This report leaves out 11,004 of 16,004 tasks. It has every failure.")
    expect(report.failures).toMatch(/copy › item 6000\. .* bad row Log: 1 line why$/)
    expect(report.timeline).toMatch(/before skipped .* Left out: 11,004 tasks after succeeded 0 ms never not run$/)
    expect(report.warnings).toContain("item 7000. odd row")
    expect(report.slowest).toContain("item 8000. 1.0 s")
    expect(report.counters).toContain("All tasks 16,000 rows")
  })

  it("drops a failure only when it has nothing else, and keeps the first and the last", async () => {
    const { failures, header, timeline } = await reportOf(
      items(12_000, (index) => (index % 2 === 0 ? Effect.void : Effect.fail("no")))
    )
    expect(header).toContain("leaves out 7,000 of 12,000 tasks. Of those tasks, 1,000 failed.")
    expect(timeline).not.toContain("succeeded")
    expect(["item 1.", "item 6001.", "item 11999."].map((label) => failures.includes(label))).toEqual([
      true,
      false,
      true
    ])
  })
})

it("cuts the logs of other tasks before a failure's", async () => {
  const chatter = (name: string, lines: number) =>
    Effect.forEach(range(lines), (index) => Task.log(`${name}${index} `.padEnd(10_000, "x")))
  const { failures, header, timeline } = await reportOf(
    Effect.all([
      Effect.ignore(Task.trackEffect(Effect.andThen(chatter("bad", 800), Effect.fail("no")), "failing")),
      Task.trackEffect(chatter("good", 3000), "chatty")
    ])
  )
  expect([failures.match(/bad\d+ /g)?.length, failures.includes("left out")]).toEqual([800, false])
  expect(timeline.replace(/x{100,} ?/g, "")).toMatch(
    /good0 .* good38 Left out here: 2,802 lines good2841 .* good2999 $/
  )
  expect(header).toContain("leaves out 2,802 of 3,800 log lines")
})

it("keeps a task's first warnings and last retries, and says how many more it had", async () => {
  const warns = Effect.forEach(range(250), (index) => Task.warn(`w${index}`))
  const retried = Task.retry(Effect.fail("no"), { times: 150 })
  const { failures, header } = await reportOf(Task.trackEffect(Effect.andThen(warns, retried), "a"))
  expect(failures).toMatch(/Left out: 50 earlier attempts Attempt 51 failed.* w0 .* w199 Left out: 50 warnings$/)
  expect(header).toContain("50 of 250 warnings")
})

it("keeps the slowest step beside too many failures, and counts a long failure as several tasks", async () => {
  const long = "e".repeat(60_000)
  const { failures, header, slowest } = await reportOf(
    Effect.all([Task.trackEffect(Effect.sleep("10 minutes"), "build"), items(300, () => Effect.fail(long))])
  )
  expect(slowest).toContain("build 10 min 0 s")
  expect(header).toContain("leaves out 107 of 301 tasks")
  expect(failures).toContain(` ${long.slice(0, 49_999)}… `)
})

it("keeps what ended the run whole, however many failures came before", async () => {
  const earlier = items(6000, () => Effect.andThen(Task.log("x".repeat(2500)), Effect.fail("no")))
  const said = Effect.forEach(range(200), (index) => Task.log(`line ${index} `.padEnd(70, "x")))
  for (const end of [Effect.fail("fatal"), Effect.interrupt]) {
    const last = Task.trackEffect(Effect.andThen(said, end), "last")
    const { failures } = await reportOf(Effect.andThen(earlier, Effect.delay(last, 1000)))
    expect(failures.slice(0, 200)).toMatch(/^What went wrong last .* Log: 200 lines line 0 /)
  }
})

it("adds up the counters past the hundredth name", async () => {
  const { counters } = await reportOf(items(130, (index) => Task.count(`name ${index}`)))
  expect(counters).toContain("1 name 99, 30 other")
})

it("counts the retries of many calls in one task", async () => {
  let calls = 0
  const once = Task.retry(
    Effect.suspend(() => (calls++ % 2 === 0 ? Effect.fail("no") : Effect.void)),
    { times: 1 }
  )
  const { timeline } = await reportOf(Task.trackEffect(Effect.replicateEffect(once, 150), "a"))
  expect(timeline).toContain("Left out: 50 earlier attempts")
})

describe("a log", () => {
  it.for(range(20))("stays in its room, and accounts for every line (seed %i)", (seed) => {
    let state = seed + 1
    const random = (below: number) => (state = (state * 48_271) % 2_147_483_647) % below
    const log = new Log()
    const all: Array<string> = []
    for (let round = 0; round < 30; round++) {
      for (let count = random(40) + 1; count > 0; count--) {
        all.push(`${all.length} ${"x".repeat(random(60))}`)
        const line = all.at(-1)!
        if (random(3) > 0) log.add(line, false)
        else for (const piece of [line.slice(0, 2), `${line.slice(2)}\n`]) log.add(piece, true)
      }
      const room = 150 + random(3000)
      log.shrink(room)
      const restored = log.lines.flatMap((line) => (typeof line === "string" ? line : range(line).map(() => undefined)))
      expect(log.size).toBeLessThanOrEqual(room)
      expect([log.count, restored.length]).toEqual([all.length, all.length])
      expect(restored.map((line, index) => line ?? all[index])).toEqual(all)
      expect(restored.at(-1)).toBe(all.at(-1))
    }
  })

  it("breaks a very long line, however it comes, and charges it as few lines", () => {
    const text = `x${"😀".repeat(120_000)}`
    const [whole, written] = [new Log(), new Log()]
    whole.add(text, false)
    for (const character of text) written.add(character, true)
    for (const log of [whole, written]) {
      expect(log.lines.map((line) => String(line).length)).toEqual([99_999, 100_000, 40_002])
      expect([log.lines.join("") === text, log.size]).toEqual([true, text.length + 60])
    }
  })

  it("is left whole while a longer one can be cut", () => {
    const logs = [1000, 10, 500].map((lines) => {
      const log = new Log()
      log.add("12345\n".repeat(lines), false)
      return log
    })
    expect(fitLogs(logs, 5290)).toBe(0)
    expect(logs.map((log) => log.lines.filter((line) => line === "12345").length)).toEqual([100, 10, 100])
  })
})
