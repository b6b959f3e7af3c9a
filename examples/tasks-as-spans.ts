// Gives a tracer a span for each task. This one prints them; an exporter such as Effect's OTLP layer takes its place.
import { Effect, Layer, Option, Stream, Tracer } from "effect"
import { Task } from "sipper"

const pathOf = (span: Tracer.AnySpan | undefined): Array<string> =>
  span?._tag === "Span" ? [...pathOf(Option.getOrUndefined(span.parent)), span.name] : []

class PrintedSpan extends Tracer.NativeSpan {
  override end(...args: Parameters<Tracer.Span["end"]>): void {
    super.end(...args)
    const details = [...this.attributes].map(([key, value]) => `${key}=${String(value)}`)
    console.log([pathOf(this).join(" > "), ...details, ...this.events.map(([name]) => `(${name})`)].join(" "))
  }
}

const Printer = Layer.succeed(Tracer.Tracer, Tracer.make({ span: (options) => new PrintedSpan(options) }))

const connect = Effect.fn("connect")(() => Effect.sleep("10 millis"))

const importRows = Effect.gen(function* () {
  yield* connect()
  yield* Stream.range(1, 500).pipe(Task.trackStream("rows", { total: 500 }), Stream.runDrain)
  yield* Task.warn("3 rows have no date")
}).pipe(Task.trackEffect("import"))

await importRows.pipe(Effect.provide([Task.layerToSpans, Printer]), Effect.runPromise)
