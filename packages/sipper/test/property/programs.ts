import { Effect } from "effect"
import { type Sender, Sipper } from "sipper"
import { range } from "../laws/consumers.ts"

/** A whole number below `limit`, from a seeded sequence. */
export type Random = (limit: number) => number

export const seeded = (seed: number): Random => {
  let state = (seed * 7919 + 1) % 2147483647
  return (limit) => (state = (state * 48271) % 2147483647) % limit
}

export const pick = <A>(random: Random, items: ReadonlyArray<A>) => items[random(items.length)]!

/** Only the events of one lane, which is one fiber, have a fixed order. */
export interface Event {
  readonly lane: string
  readonly id: number
}

export type Step =
  | { readonly kind: "send"; readonly event: Event }
  | { readonly kind: "sleep" | "yield" | "fail" | "die" }
  | { readonly kind: "nest" | "uninterruptible"; readonly body: Array<Step> }
  | { readonly kind: "ensuring"; readonly body: Array<Step>; readonly finalizer: Array<Step> }
  | { readonly kind: "fork"; readonly branches: Array<Array<Step>> }

export const generate = (random: Random): Array<Step> => {
  let id = 0
  const steps = (depth: number, lane: string, mayFail: boolean): Array<Step> =>
    range(1 + random(5)).map((): Step => {
      const roll = random(depth > 0 ? 24 : 16)
      if (roll < 11) return { kind: "send", event: { lane, id: id++ } }
      if (roll < 15 || (roll === 15 && !mayFail)) return { kind: pick(random, ["sleep", "yield"] as const) }
      if (roll === 15) return { kind: pick(random, ["fail", "fail", "die"] as const) }
      if (roll < 19) {
        return { kind: pick(random, ["nest", "uninterruptible"] as const), body: steps(depth - 1, lane, mayFail) }
      }
      if (roll < 21)
        return { kind: "ensuring", body: steps(depth - 1, lane, mayFail), finalizer: steps(0, lane, false) }
      // A branch that failed would cut its siblings short at a point that no list can tell.
      return { kind: "fork", branches: range(2 + random(2)).map(() => steps(depth - 1, `lane ${id++}`, false)) }
    })
  return [...steps(2, "main", true), ...steps(2, "main", true)]
}

export interface Model {
  readonly events: Array<Event>
  readonly ending: "success" | "fail" | "die"
  /** Which events may be missing. */
  readonly lossy?: "all but the last" | "any"
}

/** What the program does, as a list. */
export const model = (steps: Array<Step>): Model => {
  const events: Array<Event> = []
  const walk = (steps: Array<Step>): Model["ending"] => {
    for (const step of steps) {
      if (step.kind === "fail" || step.kind === "die") return step.kind
      if (step.kind === "send") events.push(step.event)
      if (step.kind === "fork") step.branches.forEach(walk)
      const ending = "body" in step ? walk(step.body) : "success"
      if (step.kind === "ensuring") walk(step.finalizer)
      if (ending !== "success") return ending
    }
    return "success"
  }
  return { ending: walk(steps), events }
}

/** The program as a sipper. `open.count` is the number of its blocks that have begun and not ended. */
export const build = (steps: Array<Step>, open: { count: number }): Sipper.Sipper<string, Event, string> =>
  Sipper.make((sender: Sender.Sender<Event>) => {
    const block = (steps: Array<Step>): Effect.Effect<void, string> =>
      Effect.acquireUseRelease(
        Effect.sync(() => open.count++),
        () =>
          Effect.gen(function* () {
            for (const step of steps) yield* run(step)
          }),
        () => Effect.map(Effect.yieldNow, () => open.count--)
      )
    const run = (step: Step): Effect.Effect<unknown, string> => {
      switch (step.kind) {
        case "send":
          return sender.send(step.event)
        case "sleep":
          return Effect.sleep("10 millis")
        case "yield":
          return Effect.yieldNow
        case "fail":
          return Effect.fail("fail")
        case "die":
          return Effect.die("die")
        case "nest":
          return Sipper.run(build(step.body, open), sender)
        case "uninterruptible":
          return Effect.uninterruptible(block(step.body))
        case "ensuring":
          return Effect.ensuring(block(step.body), Effect.orDie(block(step.finalizer)))
        case "fork":
          return Effect.forEach(step.branches, block, { concurrency: "unbounded" })
      }
    }
    return Effect.as(block(steps), "out")
  })
