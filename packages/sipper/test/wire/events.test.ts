import { assert, describe, expect, it } from "@effect/vitest"
import { Effect, Schema, Stream } from "effect"
import { Progress, Sender, Sipper, SipperEvent } from "../../src/index.ts"
import { fixture, json } from "./wire.ts"

class Report extends Schema.Class<Report>("Report")({ rows: Schema.BigInt, finishedAt: Schema.Date }) {}

const report = new Report({ rows: 2n ** 53n + 1n, finishedAt: new Date("2030-01-02T03:04:05.006Z") })
const figures = [1, 2].map((completed) => ({ completed, total: 2 }))
const lines = fixture("events")
const { codec, encode } = json(SipperEvent.schema({ output: Report, progress: Progress.Progress }))

const receive = <E>(text: Stream.Stream<string, E>) =>
  Sipper.fromEvents(Stream.mapEffect(text, (line) => Schema.decodeEffect(codec)(line)))

/** The error that the lines end in, and the progress that came before it. */
const failureOf = <E>(text: Stream.Stream<string, E>) => {
  const { events, sender } = Sender.recorder<Progress.Progress>()
  return Effect.map(Effect.flip(Sipper.run(receive(text), sender)), (error) => ({ error, progress: events }))
}

describe("SipperEvent on the wire", () => {
  it.effect("a sipper encodes to the pinned lines", () =>
    Effect.gen(function* () {
      const sipper = Sipper.make((sender: Sender.Sender<Progress.Progress>) =>
        Effect.as(
          Effect.forEach(figures, (figure) => sender.send(figure)),
          report
        )
      )
      expect((yield* Stream.runCollect(Sipper.toEvents(sipper))).map(encode)).toEqual(lines)
    })
  )

  it.effect("the pinned lines decode to that sipper, with its class, Date and bigint", () =>
    Effect.gen(function* () {
      expect(yield* Sipper.runCollect(receive(Stream.fromArray(lines)))).toStrictEqual({
        progress: figures,
        output: report
      })
    })
  )

  it("progress may transform too, and an output may be void", () => {
    const wire = json(SipperEvent.schema({ output: Schema.Void, progress: Schema.Date }))
    const events = [
      { _tag: "Progress", progress: new Date(0) },
      { _tag: "Done", output: undefined }
    ] as const
    const text = ['{"_tag":"Progress","progress":"1970-01-01T00:00:00.000Z"}', '{"_tag":"Done","output":null}']
    expect(events.map(wire.encode)).toEqual(text)
    expect(text.map(wire.decode)).toStrictEqual(events)
  })

  it.effect.each([0, 1, 2])("a stream that ends after %d lines, before its output, is Truncated", (count) =>
    Effect.gen(function* () {
      const { error, progress } = yield* failureOf(Stream.fromArray(lines.slice(0, count)))
      expect(error).toBeInstanceOf(SipperEvent.Truncated)
      expect(progress).toEqual(figures.slice(0, count))
    })
  )

  it.effect("a transport's error stays that error", () =>
    Effect.gen(function* () {
      const cut = Stream.concat(Stream.fromArray(lines.slice(0, 2)), Stream.fail("connection reset"))
      expect(yield* failureOf(cut)).toEqual({ error: "connection reset", progress: figures })
    })
  )

  it.effect.each([
    '{"_tag":"Paused"}',
    '{"_tag":"Done"}',
    '{"_tag":"Progress","output":{"completed":1}}',
    '{"_tag":"Progress","progress":{"completed":"1"}}',
    '{"_tag":"Done","output":{"rows":"1","finishedAt":"yesterday"}}',
    '{"_tag":"Done","output":{"rows":"90071',
    "null"
  ])("the malformed event %s is a SchemaError, even with a good output after it", (bad) =>
    Effect.gen(function* () {
      const { error, progress } = yield* failureOf(Stream.rechunk(Stream.fromArray(lines.toSpliced(2, 0, bad)), 1))
      assert(Schema.isSchemaError(error))
      expect(progress).toEqual(figures)
    })
  )
})
