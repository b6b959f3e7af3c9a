import { expect, it } from "@effect/vitest"
import { NodeServices } from "@effect/platform-node"
import { Effect, Fiber, Layer, Queue } from "effect"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { onTestFinished, vi } from "vitest"
import { batch } from "../../cluster/batch.ts"
import { Search } from "../../cluster/searcher.ts"

it.live("a caller that is interrupted cancels its jobs", () => {
  // The bars wait for the callback of each write.
  const bars = vi.spyOn(process.stderr, "write").mockImplementation((...args) => {
    args.find((arg) => typeof arg === "function")?.()
    return true
  })
  onTestFinished(() => bars.mockRestore())
  const began = Effect.runSync(Queue.unbounded<string>())
  const endless = Search.toLayer((_, { id }) => Sipper.fromEffect(Effect.andThen(Queue.offer(began, id), Effect.never)))
  return Effect.gen(function* () {
    const caller = yield* Effect.forkChild(batch)
    yield* Effect.replicateEffect(Queue.take(began), 6)
    yield* Fiber.interrupt(caller)
    expect((yield* Search.list()).jobs.map(({ status }) => status)).toEqual(Array(6).fill("cancelled"))
  }).pipe(Effect.provide([Layer.provideMerge(endless, Job.layerMemory), NodeServices.layer]))
})
