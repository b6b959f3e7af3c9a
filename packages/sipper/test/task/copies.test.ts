import { expect, it, onTestFinished } from "@effect/vitest"
import { Effect, Tracer } from "effect"
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs"
import { join } from "node:path"
import { Sipper, Task } from "sipper"
import { outline } from "./fixtures.ts"

it("two copies of the package share their ids, and nest their tasks", async () => {
  // Inside the package, so that the copy finds Effect.
  const cache = join(import.meta.dirname, "../../.cache")
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, "copy-"))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  cpSync(join(import.meta.dirname, "../../src"), folder, { recursive: true })
  const Other: typeof Task = await import(join(folder, "Task.ts"))
  expect(Other.track).not.toBe(Task.track)

  const inner = Effect.andThen(Task.log("from the first"), Task.trackEffect(Effect.void, "d"))
  const job = Other.trackEffect(Effect.withSpan(inner, "c"), "b").pipe(
    Task.trackEffect("a"),
    Effect.provide(Other.layerFromSpans())
  )
  const tree = (await Effect.runPromise(Sipper.runCollect(Task.tree(job)))).progress.at(-1)!
  expect([outline(tree), tree.tasks[2]?.log]).toEqual([["a", " b", "  c", "   d"], ["from the first"]])
  expect(new Set(tree.tasks.map(({ id }) => id)).size).toBe(4)

  // The other copy has wrapped the tracer by now, and its task runs a step that this copy has planned.
  const planned = Effect.andThen(Task.plan(["step"]), Effect.withSpan(Other.trackEffect(Effect.void, "step"), "span"))
  const trees = await planned.pipe(
    Effect.provide(Task.layerFromSpans()),
    Task.tree,
    Sipper.runCollect,
    Effect.runPromise
  )
  expect(trees.progress.at(-1)?.counts.notRun).toBe(0)

  // A span that passes through a tracer of each copy is still one task.
  const passing = Tracer.make({ span: (options) => Object.create(Tracer.nativeTracer.span(options)) })
  const spanned = Effect.withSpan(Effect.void, "span").pipe(
    Effect.withTracer(passing),
    Effect.provide(Task.layerFromSpans())
  )
  expect(outline((await Effect.runPromise(Sipper.runCollect(Task.tree(spanned)))).progress.at(-1)!)).toEqual(["span"])
})
