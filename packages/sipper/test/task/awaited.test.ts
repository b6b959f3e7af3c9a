import { describe, expect, it } from "@effect/vitest"
import { Cause, Effect, Fiber, Layer, Stream } from "effect"
import { Progress, Sender, Sipper, Task } from "sipper"
import { script } from "../progress/script.ts"
import { heard } from "./fixtures.ts"

const rows = (completed: number, total?: number) => ({ completed, ...(total !== undefined && { total }), unit: "rows" })

/** Sends 0, and all of it after `millis`. */
const load = (total: number, millis = 10, unit = "rows") =>
  script({ completed: 0, total, unit }, millis, { completed: total, total, unit })

const failingAt = (completed: number, total: number) =>
  Sipper.flatMap(script(rows(0, total), 10, rows(completed, total)), () => Sipper.fail("cut"))

/** The figures of the task around `effect`. */
const figures = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.map(heard(Task.trackEffect(effect, "task")), (events) => {
    const id = events.find((event) => event._tag === "Started")?.id
    return events.flatMap((event) => (event._tag === "Advanced" && event.id === id ? event.progress : []))
  })

const amounts = <A, E>(effect: Effect.Effect<A, E>) =>
  Effect.map(figures(effect), (all) => all.map(({ completed, total }) => `${completed}/${total ?? "?"}`).join(" "))

const atOnce = (...effects: Array<Effect.Effect<unknown, unknown>>) => Effect.all(effects, { concurrency: "unbounded" })

describe("an awaited sipper", () => {
  const forms: Record<string, (sipper: Sipper.Sipper<void, Progress.Progress>) => Effect.Effect<unknown, unknown>> = {
    itself: (sipper) => sipper,
    "yield*": (sipper) =>
      Effect.gen(function* () {
        yield* sipper
      }),
    "Sipper.output": Sipper.output,
    "Effect.timeout": Effect.timeout("1 second"),
    "a fork": (sipper) => Effect.flatMap(Effect.forkChild(sipper), Fiber.join),
    "a span": Effect.withSpan("span"),
    "a sipper that sends nothing": (sipper) => Sipper.fromEffect(Sipper.fromEffect(sipper)),
    "a sipper of text": (sipper) =>
      Sipper.make((sender: Sender.Sender<string>) => Effect.andThen(sender.send("hello"), sipper)),
    "Sipper.transform": Sipper.transform(Effect.scoped),
    "its own span, which is a task": (sipper) => Effect.provide(Sipper.withSpan(sipper, "span"), Task.layerFromSpans()),
    "Sipper.buffer": Sipper.buffer({ capacity: 4 })
  }
  it.effect.each(Object.keys(forms))("moves its task's bar through %s", (name) =>
    Effect.gen(function* () {
      expect(yield* figures(forms[name]!(load(5)))).toEqual([rows(0, 5), rows(5, 5)])
    })
  )

  it.effect("moves the bar of a tracked sipper that sends nothing, and of a span", () =>
    Effect.gen(function* () {
      const inSpan = Effect.provide(Effect.withSpan(load(5), "span"), Task.layerFromSpans())
      const inOwnSpan = Effect.provide(Sipper.withSpan(load(5), "span"), Task.layerFromSpans())
      for (const work of [Task.track(Sipper.fromEffect(load(5)), "task"), inSpan, inOwnSpan]) {
        const events = yield* heard(work)
        expect(events.map(({ _tag }) => _tag)).toEqual(["Started", "Advanced", "Advanced", "Ended"])
      }
    })
  )

  it.effect("gives only values that are Progress, and only their fields", () =>
    Effect.gen(function* () {
      const hostile = {
        get completed() {
          throw new Error("no")
        }
      }
      const events = [
        1,
        null,
        "x",
        { completed: true },
        { completed: 1, message: {} },
        hostile,
        { completed: 2, key: "k" }
      ]
      const sipper = Sipper.make((sender: Sender.Sender<unknown>) => Effect.forEach(events, sender.send))
      expect(yield* figures(sipper)).toStrictEqual([{ completed: 2 }])
    })
  )

  it.effect("adds up a recursion of 10,000 pages", () =>
    Effect.gen(function* () {
      const pages = (left: number): Effect.Effect<void> =>
        Sipper.suspend(() =>
          Sipper.fromEffect(left > 0 ? Effect.andThen(script(rows(0), rows(2)), pages(left - 1)) : Effect.void)
        )
      expect((yield* figures(pages(10_000))).at(-1)).toEqual(rows(20_000))
    })
  )

  it.effect("lets an operator outside its span catch a Done, whether or not it is watched", () =>
    Effect.gen(function* () {
      const caught = Sipper.fail(Cause.Done()).pipe(
        Sipper.withSpan("take"),
        Sipper.catch(() => Sipper.succeed("empty"))
      )
      expect(yield* caught).toBe("empty")
      expect((yield* heard(Task.trackEffect(caught, "task"))).at(-1)).toMatchObject({ outcome: "success" })
    })
  )

  it.effect("nests 20,000 deep", () =>
    Effect.gen(function* () {
      let work: Effect.Effect<void> = load(5)
      for (let depth = 0; depth < 20_000; depth++) work = Sipper.fromEffect(work)
      expect(yield* amounts(work)).toBe("0/5 5/5")
    })
  )
})

describe("whose figure a task shows", () => {
  it.effect("its own, from then on", () =>
    Effect.gen(function* () {
      expect(yield* amounts(atOnce(load(5, 20), Effect.delay(Task.report(rows(1, 2)), 10)))).toBe("0/5 1/2")
      expect(yield* amounts(Effect.andThen(Task.advance(), load(5)))).toBe("1/?")
      const events = yield* heard(Task.track(Progress.count([5, 7], load), "task"))
      expect(events.flatMap((event) => (event._tag === "Advanced" ? event.progress.total : []))).toEqual([2, 2, 2])
    })
  )

  it.effect("else that of the outermost sipper that has sent one", () =>
    Effect.gen(function* () {
      expect(yield* amounts(Progress.count([5, 7], load))).toBe("0/2 1/2 2/2")
      const late = Sipper.make((sender: Sender.Sender<Progress.Progress>) =>
        Effect.all([load(5), sender.send(rows(1, 2)), load(7)])
      )
      expect(yield* amounts(late)).toBe("0/5 5/5 1/2")
    })
  )

  it.effect("also across a span that is no task", () =>
    Effect.gen(function* () {
      const count = Progress.count([5], (size) => Effect.withSpan(load(size), "item"))
      expect(yield* amounts(Effect.provide(count, Task.layerFromSpans({ filter: () => false })))).toBe("0/1 1/1")
    })
  )
})

describe("the sum of awaited sippers", () => {
  it.effect("has a total while they all started together", () =>
    Effect.gen(function* () {
      expect(yield* amounts(atOnce(load(5, 10), load(7, 20)))).toBe("0/5 0/12 5/12 12/12")
      expect(yield* amounts(atOnce(load(5, 10), script(20, rows(0, 7))))).toBe("0/5 5/5 5/12")
      expect(yield* amounts(atOnce(load(5, 10), script(rows(0), 20, rows(3))))).toBe("0/5 0/? 5/? 8/?")
    })
  )

  it.effect("has none once one starts after another has succeeded", () =>
    Effect.gen(function* () {
      expect(yield* amounts(Effect.forEach([5, 7, 1], (size) => load(size)))).toBe("0/5 5/5 5/? 12/? 12/? 13/?")
      const bytes = yield* figures(Effect.forEach([5, 7], (size) => load(size, 10, "bytes")))
      expect(bytes.at(-1)).toEqual({ completed: 12, unit: "bytes" })
      expect(yield* amounts(Effect.andThen(Sipper.succeed(1), load(5)))).toBe("0/5 5/5")
    })
  )

  it.effect("starts again with a new unit, and with each percentage", () =>
    Effect.gen(function* () {
      expect(yield* amounts(Effect.all([load(5), load(7, 10, "files"), load(3)]))).toBe("0/5 5/5 0/7 7/7 0/3 3/3")
      const percent = load(100, 10, "%")
      expect(yield* amounts(Effect.all([percent, percent]))).toBe("0/100 100/100 0/100 100/100")
    })
  )

  it.effect("stays with one unit while two run, and goes back to the one that is left", () =>
    Effect.gen(function* () {
      const long = script(rows(0, 9), 10, rows(1, 9), 20, rows(9, 9))
      expect(yield* amounts(atOnce(long, load(2, 20, "files")))).toBe("0/9 0/2 2/2 9/9")
    })
  )

  it.effect("loses a try that has failed", () =>
    Effect.gen(function* () {
      let tries = 0
      const flaky = Sipper.suspend(() => (tries++ % 2 === 0 ? failingAt(4, 5) : load(5)))
      expect(yield* amounts(Effect.retry(flaky, { times: 1 }))).toBe("0/5 4/5 0/5 5/5")
      const both = Sipper.fromEffect(Effect.all([load(2), flaky]))
      expect(yield* amounts(Sipper.retry(both, { times: 1 }))).toBe("0/2 2/2 2/? 6/? 0/2 2/2 2/? 7/?")
      // Its last figure comes again, with a rate of 0.
      const twice = "0/2 2/2 2/? 6/? 6/? 0/2 2/2 2/? 7/?"
      expect(yield* amounts(Task.retry(Effect.all([load(2), flaky]), { times: 1 }))).toBe(twice)
    })
  )

  it.effect("keeps a failure that ends the task, to show how far it came, and drops one that was caught", () =>
    Effect.gen(function* () {
      expect(yield* amounts(failingAt(4, 5))).toBe("0/5 4/5")
      expect(yield* amounts(Effect.all([load(2), Effect.ignore(failingAt(4, 5))]))).toBe("0/2 2/2 2/? 6/? 2/?")
    })
  )

  it.effect("goes back to the unit before one whose sippers have all failed", () =>
    Effect.gen(function* () {
      const optional = Effect.ignore(failingAt(4, 5))
      expect(yield* amounts(Effect.all([load(9, 10, "files"), optional]))).toBe("0/9 9/9 0/5 4/5 9/9")
      expect(yield* amounts(Effect.race(load(9, 10, "files"), load(5, 20)))).toBe("0/9 0/5 9/9")
    })
  )

  it.effect("follows a fiber that outlives the sipper which forked it", () =>
    Effect.gen(function* () {
      const forking = Sipper.fromEffect(Effect.forkDetach(Effect.all([load(5), load(7)]), { startImmediately: true }))
      expect(yield* amounts(Effect.flatMap(forking, Fiber.join))).toBe("0/5 5/5 5/? 12/?")
    })
  )

  it.effect("is exact for 1,000 at once", () =>
    Effect.gen(function* () {
      const all = yield* figures(
        atOnce(...Array.from({ length: 1000 }, (_, index) => load(index + 1, 1 + (index % 7))))
      )
      expect(all.at(-1)).toEqual(rows(500_500, 500_500))
    })
  )

  it.effect("has a sipper's message for as long as that one does", () =>
    Effect.gen(function* () {
      const talking = script({ ...rows(0, 5), message: "busy" }, 20, rows(5, 5))
      const all = yield* figures(atOnce(talking, load(7)))
      expect(all.map(({ message }) => message)).toEqual(["busy", "busy", "busy", undefined])
    })
  )
})

describe("no bar moves for", () => {
  const tracked = Task.track(load(5), "child")
  const cases: Record<string, Effect.Effect<unknown, unknown>> = {
    "a task": tracked,
    "a task under retry": Sipper.retry(tracked, { times: 1 }),
    "a task under Task.retry": Task.retry(tracked, { times: 1 }),
    "a task under provide": Sipper.provide(tracked, Layer.empty),
    "a task under transform": Sipper.transform(tracked, Effect.scoped),
    "a task under timeoutIdle": Sipper.timeoutIdle(tracked, "1 second"),
    "a task that is muted": Sipper.provide(tracked, Task.Reporter.layerDrain),
    "a sipper in a task that is muted": Effect.provide(Task.trackEffect(load(5), "child"), Task.Reporter.layerDrain),
    "a sipper in a tree": Task.tree(load(5)),
    "a sipper that is read": Stream.runDrain(load(5)),
    "a started run": Effect.scoped(Effect.flatten(Sipper.start(load(5)))),
    "a shared run": Effect.scoped(Effect.flatten(Sipper.share(load(5)))),
    "a run into the drain": Sipper.run(load(5), Sender.drain),
    "what a run into the drain awaits": Sipper.run(Progress.count([5], load), Sender.drain)
  }
  it.effect.each(Object.keys(cases))("%s", (name) =>
    Effect.gen(function* () {
      expect(yield* amounts(Effect.andThen(cases[name]!, load(3)))).toBe("0/3 3/3")
    })
  )

  it.effect("a started run, whose later progress an await still discards", () =>
    Effect.gen(function* () {
      const left: Array<unknown> = []
      const work = Effect.gen(function* () {
        const running = yield* Sipper.start(load(5, 100))
        yield* Effect.timeoutOption(running, 10)
        left.push(...(yield* Stream.runCollect(running)), "end")
      })
      yield* figures(Effect.scoped(work))
      expect(left).toEqual(["end"])
    })
  )
})
