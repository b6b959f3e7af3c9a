import { expect, it } from "@effect/vitest"
import { Effect } from "effect"
import { Sender } from "sipper"
import { importCsv, Rows } from "../../inject/importCsv.ts"

it.effect("importCsv reports each row to the sender that the test provides", () =>
  Effect.gen(function* () {
    const { events, sender } = Sender.recorder<number>()
    const rows = yield* Effect.provide(importCsv("a,1\nb,2\nc,3"), Rows.layer(sender))
    expect(rows).toHaveLength(3)
    expect(events).toEqual([1, 2, 3])
  })
)
