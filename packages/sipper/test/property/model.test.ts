import { describe, expect, it } from "@effect/vitest"
import { Effect, Fiber, References } from "effect"
import { TestClock } from "effect/testing"
import { hearing, outcome, range, success } from "../laws/consumers.ts"
import { combinators } from "./combinators.ts"
import { build, type Event, generate, model, pick, seeded } from "./programs.ts"

const seeds = Number(process.env["SIPPER_SEEDS"] ?? 250)
const consumers = hearing.filter(({ promised }) => !promised)

const lanes = (events: Array<Event>) => {
  const ids: Record<string, Array<number>> = {}
  for (const { id, lane } of events) (ids[lane] ??= []).push(id)
  return ids
}

const isSubsequence = (part: Array<number>, whole: Array<number>) =>
  whole.reduce((matched, id) => (part[matched] === id ? matched + 1 : matched), 0) === part.length

const check = (seed: number, operations: number) =>
  Effect.gen(function* () {
    const random = seeded(seed)
    const steps = generate(random)
    const stack = range(random(4)).map(() => pick(random, combinators))
    const consumer = pick(random, consumers)
    const pace = pick(random, [Effect.void, Effect.yieldNow, Effect.sleep("7 millis")])
    const cut = pick(random, ["none", "none", "interrupt", consumer.inside ? "interrupt" : "consumer fails"])
    const cutAt = random(8)
    const label = `seed ${seed}: ${[...stack, consumer].map(({ name }) => name).join(" > ")}, cut by ${cut}`

    const open = { count: 0 }
    const sipper = stack.reduce(
      (inner, { apply }) => apply(inner),
      build(steps, open) as Parameters<(typeof stack)[0]["apply"]>[0]
    )
    const expected = stack.reduce((list, step) => step.model?.(list) ?? list, model(steps))

    const seen: Array<Event> = []
    let openAtEnd = -1
    let consumerFailed = false
    const consuming = consumer.consume(sipper, (event) =>
      Effect.suspend(() => {
        consumerFailed = seen.push(event) > cutAt && cut === "consumer fails"
        return consumerFailed ? Effect.fail("consumer") : pace
      })
    )
    const fiber = yield* Effect.forkDetach(Effect.provideService(consuming, References.MaxOpsBeforeYield, operations))
    fiber.addObserver(() => (openAtEnd = open.count))
    if (cut === "interrupt") {
      for (let turn = random(cutAt * 6 + 1); turn > 0; turn--) yield* Effect.yieldNow
      if (cutAt > 4) yield* TestClock.adjust("10 millis")
      fiber.interruptUnsafe()
    }
    for (let turn = 0; turn < 5000 && !fiber.pollUnsafe(); turn++) {
      yield* Effect.andThen(TestClock.adjust("100 millis"), Effect.yieldNow)
    }
    expect(fiber.pollUnsafe(), `${label} hangs`).toBeDefined()
    expect(openAtEnd, `${label} outlives its run`).toBe(0)

    const result = outcome(yield* Fiber.await(fiber))
    const whole = { success: success(consumer, "out"), fail: { error: "fail" }, die: { defect: "die" } }[
      expected.ending
    ]
    const wasCut = consumerFailed || cut === "interrupt"
    // If the work dies while it is being stopped, Effect makes the consumer's error a defect too.
    const consumerErrors = [{ error: "consumer" }, ...(model(steps).ending === "die" ? [{ defect: "consumer" }] : [])]
    if (consumerFailed) expect(consumerErrors, label).toContainEqual(result)
    // An uninterruptible region may fail before it sees the interrupt.
    else if (wasCut) expect([whole, "interrupted", { error: "fail" }, { defect: "die" }], label).toContainEqual(result)
    else expect(result, label).toEqual(whole)

    const wanted = lanes(expected.events)
    // A cut skips the rest of the body but not its finalizers, whose sends a consumer inside the work still hears.
    if (!wasCut || (typeof result === "object" && "output" in result)) {
      const last = expected.events.at(-1)
      if (!expected.lossy) expect(lanes(seen), label).toEqual(wanted)
      // The list cannot tell which of several lanes sends last.
      else if (expected.lossy !== "any" && last?.lane === "main") expect(seen.at(-1), label).toEqual(last)
    }
    for (const [lane, ids] of Object.entries(lanes(seen))) {
      expect(isSubsequence(ids, wanted[lane] ?? []), `${label} sees ${ids.join()} in ${lane}`).toBe(true)
    }
  })

describe("a generated program, stack of combinators, consumer and cut agree with the list model", () => {
  for (const [round, operations] of [2048, 3, 5, 11].entries()) {
    it.effect(`with a yield every ${operations} operations`, () =>
      Effect.forEach(range(seeds), (seed) => check(round * seeds + seed, operations), { discard: true })
    )
  }
})
