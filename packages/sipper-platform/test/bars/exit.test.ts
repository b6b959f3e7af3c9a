// What the layer shows at `process.exit` or a crash, which run no finalizer.
import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Task } from "sipper"
import { Emulator, openBars, withoutTimes } from "./emulator.ts"

/** Gives what runs the listeners for the exit that are added from now on. */
const watchExit = () => {
  const before = process.listeners("exit")
  return () => process.listeners("exit").forEach((listener) => before.includes(listener) || listener(1))
}

const unfinished = Effect.fnUntraced(function* (mode: "live" | "plain" | "json") {
  const [emulator, exit] = [new Emulator(), watchExit()]
  const bars = yield* openBars(emulator, { mode })
  const step = Effect.all([Effect.sleep(250), Task.warn("odd"), Effect.never]).pipe(Task.trackEffect("one"))
  yield* bars.start(Effect.andThen(Task.plan(["one", "two"]), step).pipe(Task.trackEffect("job")))
  yield* bars.after(260)
  exit()
  return { screen: withoutTimes(yield* emulator.screen), lastWrite: emulator.writes.at(-1) ?? "" }
})

it.effect("live bars end the unfinished tasks", () =>
  Effect.map(unfinished("live"), ({ screen }) =>
    expect(screen).toEqual([expect.stringMatching(/^■ job/), "  ■ one", "    ⚠ odd", "  · two not run"])
  )
)

it.effect("plain lines do too", () =>
  Effect.map(unfinished("plain"), ({ screen }) =>
    expect(screen.slice(-3)).toEqual([
      "[not run] job > two",
      "[interrupted] job > one",
      expect.stringMatching(/^\[interrupted\] job/)
    ])
  )
)

it.effect("JSON writes a last tree, in which they have ended", () =>
  Effect.map(unfinished("json"), ({ lastWrite }) =>
    expect(JSON.parse(lastWrite).tasks).toMatchObject([
      { label: "job", outcome: "interrupted" },
      { label: "one", outcome: "interrupted", warnings: ["odd"] },
      { label: "two", outcome: "notRun" }
    ])
  )
)

it.effect("two live layers keep their order", () =>
  Effect.gen(function* () {
    const [emulator, exit] = [new Emulator(), watchExit()]
    const [first, second] = [yield* openBars(emulator), yield* openBars(emulator)]
    yield* first.start(Task.trackEffect(Effect.never, "a"))
    yield* second.start(Task.trackEffect(Effect.never, "b"))
    yield* first.after(200)
    exit()
    expect(withoutTimes(yield* emulator.screen)).toEqual(["■ a", "■ b"])
  })
)
