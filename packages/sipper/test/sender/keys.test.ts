import { describe, expect, it } from "@effect/vitest"
import { Effect, Layer } from "effect"
import { Sender, Sipper } from "sipper"
import { sending } from "../laws/consumers.ts"

class Rows extends Sender.Service<Rows, number>()("test/Rows") {}
class Notes extends Sender.Service<Notes, string>()("test/Notes") {}

const importCsv = Effect.gen(function* () {
  yield* Rows.send(1)
  yield* Notes.send("note")
  yield* Rows.send(2)
  return "report"
})

const doubling = Sender.make((n: number) => Rows.send(n * 2) as Effect.Effect<void>)

describe("a sender key", () => {
  it.effect("has a slot of its own, and layerDrain discards", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<number>()
      yield* Effect.provide(importCsv, [Rows.layer(sender), Notes.layerDrain])
      expect(events).toEqual([1, 2])
    })
  )

  it.effect("keeps layerEffect's resources for as long as the layer", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<string>()
      const layer = Notes.layerEffect(Effect.acquireRelease(Effect.succeed(sender), () => sender.send("closed")))
      yield* Effect.provide(importCsv, Layer.merge(layer, Rows.layerDrain))
      expect(events).toEqual(["note", "closed"])
    })
  )

  it.effect("becomes progress under fromService, while other keys go their own way", () =>
    Effect.gen(function* () {
      const { events, sender } = Sender.recorder<string>()
      const result = yield* Effect.provide(Sipper.runCollect(Sipper.fromService(importCsv, Rows)), Notes.layer(sender))
      expect([result, events]).toEqual([{ progress: [1, 2], output: "report" }, ["note"]])
    })
  )

  it.effect("is looked up once by run, at the start", () =>
    Effect.gen(function* () {
      const [outer, inner] = [Sender.recorder<number>(), Sender.recorder<number>()]
      const sipper = Sipper.provide(sending([1], Effect.void), Rows.layer(inner.sender))
      yield* sipper.pipe(Sipper.run(Rows), Effect.provide(Rows.layer(outer.sender)))
      expect([outer.events, inner.events]).toEqual([[1], []])
    })
  )

  const forwarders = {
    "in its layer": Effect.provide(Rows.send(1), Rows.layer(doubling)),
    "that consumes fromService": Sipper.run(Sipper.fromService(Rows.send(1), Rows), doubling)
  }
  for (const [name, forwarding] of Object.entries(forwarders)) {
    it.effect(`a sender ${name} forwards to the one outside, or to none`, () =>
      Effect.gen(function* () {
        const { events, sender } = Sender.recorder<number>()
        yield* forwarding
        yield* forwarding.pipe(Effect.provide(Rows.layer(doubling)), Effect.provide(Rows.layer(sender)))
        expect(events).toEqual([4])
      })
    )
  }
})
