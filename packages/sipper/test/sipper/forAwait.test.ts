import { describe, expect, it } from "@effect/vitest"
import { Context, Effect } from "effect"
import { getEventListeners } from "node:events"
import { Sipper } from "sipper"
import { script } from "./timeline.ts"

/** Sends "a" and then waits for ever. `stopped` settles when its finalizer has run. */
const endless = () => {
  const log: Array<string> = []
  let onStop = () => {}
  const stopped = new Promise<void>((resolve) => (onStop = resolve))
  const cleanUp = Effect.map(Effect.yieldNow, () => log.push("cleaned up") && onStop())
  const sipper = Sipper.suspend(() => {
    log.push("started")
    return Sipper.transform(script(["a"], Effect.never), Effect.ensuring(cleanUp))
  })
  return { log, sipper, stopped }
}

describe("for await over a sipper", () => {
  it("gives the progress of a fresh run each time, and then throws the error", async () => {
    const seen: Array<string> = []
    const sipper = script(["a", "b"], Effect.fail("cut"))
    const loop = async () => {
      for await (const event of sipper) seen.push(event)
    }
    await expect(loop()).rejects.toBe("cut")
    await expect(loop()).rejects.toBe("cut")
    expect(seen).toEqual(["a", "b", "a", "b"])
  })

  it("stops the work at a break, and waits for its finalizers", async () => {
    const { log, sipper } = endless()
    for await (const _ of sipper) break
    expect(log).toEqual(["started", "cleaned up"])
  })

  it("names a service that is missing", async () => {
    class Database extends Context.Service<Database, string>()("app/Database") {}
    const loop = async () => {
      for await (const _ of Sipper.fromEffect(Database));
    }
    await expect(loop()).rejects.toThrow("app/Database")
  })
})

describe("the signal of toAsyncGenerator", () => {
  it("rejects a pending next() with its reason", async () => {
    const { log, sipper } = endless()
    const controller = new AbortController()
    const generator = Sipper.toAsyncGenerator(sipper, { signal: controller.signal })
    await generator.next()
    const pending = generator.next()
    controller.abort("enough")
    await expect(pending).rejects.toBe("enough")
    expect(log).toEqual(["started", "cleaned up"])
    expect(await generator.next()).toEqual({ done: true, value: undefined })
  })

  it("stops the work while nobody asks for an event", async () => {
    const { sipper, stopped } = endless()
    const controller = new AbortController()
    const generator = Sipper.toAsyncGenerator(sipper, { signal: controller.signal })
    await generator.next()
    controller.abort("enough")
    await stopped
    await expect(generator.next()).rejects.toBe("enough")
  })

  it("starts nothing if it has been aborted already", async () => {
    const { log, sipper } = endless()
    await expect(Sipper.toAsyncGenerator(sipper, { signal: AbortSignal.abort("late") }).next()).rejects.toBe("late")
    expect(log).toEqual([])
  })

  it("keeps no listener after the run", async () => {
    const { signal } = new AbortController()
    for await (const _ of Sipper.toAsyncGenerator(script(["a"], Effect.void), { signal })) {
      expect(getEventListeners(signal, "abort")).toHaveLength(1)
    }
    expect(getEventListeners(signal, "abort")).toEqual([])
  })
})
