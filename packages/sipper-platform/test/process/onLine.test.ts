import { Context, Effect, PlatformError, type Scope } from "effect"
import type { ChildProcessSpawner } from "effect/process"
import { type Progress, type Sipper, Task } from "sipper"
import { Process } from "sipper-platform"
import { describe, expect, expectTypeOf, it } from "vitest"
import { isAlive, provided, sh } from "./fixtures.ts"

describe("onLine", () => {
  it("gets what parse leaves, with its output's name, in the place of the log", async () => {
    const seen = { stdout: [] as Array<string>, stderr: [] as Array<string> }
    const events: Array<string> = []
    const error = await Process.run(sh("echo a; echo 50%; echo b; echo c >&2; exit 1"), {
      parse: (line) => (line === "50%" ? { completed: 50 } : undefined),
      onLine: (line, output) => Effect.sync(() => seen[output].push(line))
    }).pipe(
      Task.track("t"),
      Effect.catchTag("PlatformError", Effect.die),
      Effect.flip,
      Effect.provide(Task.addObserver({ on: (event) => void events.push(event._tag) })),
      provided
    )
    expect([seen, events]).toEqual([{ stdout: ["a", "b"], stderr: ["c"] }, ["Started", "Advanced", "Ended"]])
    expect(error.lines.toSorted()).toEqual(["a", "b", "c"])
  })

  it("ends the process when it fails, and its error comes out as it is", async () => {
    const failure = PlatformError.systemError({ _tag: "Unknown", module: "ChildProcess", method: "mine" })
    let pid = 0
    const onLine = (line: string) => ((pid = Number(line)), Effect.fail(failure))
    const error = await Process.run(sh("echo $$; exec sleep 60"), { onLine }).pipe(Effect.flip, provided)
    expect(error).toBe(failure)
    expect(isAlive(pid)).toBe(false)
  })

  it("has its caller's scope", async () => {
    const order: Array<string> = []
    const onLine = () => Effect.addFinalizer(() => Effect.sync(() => order.push("released")))
    await Process.run(sh("echo a"), { onLine }).pipe(
      Effect.andThen(Effect.sync(() => order.push("ran"))),
      Effect.scoped,
      provided
    )
    expect(order).toEqual(["ran", "released"])
  })

  it("adds its errors and services to the sipper's", () => {
    class Store extends Context.Service<Store, Effect.Effect<number, "full", Scope.Scope>>()("Store") {}
    type Own = Process.ProcessError | PlatformError.PlatformError
    type Spawner = ChildProcessSpawner.ChildProcessSpawner
    expectTypeOf(Process.run(sh(""), { onLine: () => Effect.flatten(Store) })).toEqualTypeOf<
      Sipper.Sipper<void, Progress.Progress, Own | "full", Spawner | Store | Scope.Scope>
    >()
    expectTypeOf(Process.run(sh(""))).toEqualTypeOf<Sipper.Sipper<void, Progress.Progress, Own, Spawner>>()
  })
})
