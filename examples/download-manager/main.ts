// A download manager. See README.md in this folder.
import { NodeRuntime, NodeServices } from "@effect/platform-node"
import { Console, Effect, Option } from "effect"
import { Argument, CliError, Command, Flag } from "effect/cli"
import { Sender, Task } from "sipper"
import { Bars, Fs, Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { downloadAll } from "./download.ts"
import { plan } from "./folder.ts"
import { parseRate } from "./rate.ts"
import { serveSamples } from "./samples.ts"
import { parseList, parseUrl, type Source, withoutRepeats } from "./sources.ts"
import { summarize } from "./summary.ts"

const count = (name: string, description: string) =>
  Flag.Int(name).pipe(
    Flag.withDescription(description),
    Flag.filter(
      (value) => value > 0,
      () => "a number above 0"
    )
  )

const options = {
  urls: Argument.String("url").pipe(Argument.withDescription("An http or https URL"), Argument.variadic()),
  list: Flag.String("list").pipe(
    Flag.withMetavar("FILE"),
    Flag.withDescription("A file with one URL a line, each with an optional checksum after it"),
    Flag.optional
  ),
  out: Flag.String("out").pipe(
    Flag.withMetavar("DIRECTORY"),
    Flag.withDescription("The folder to save to (default: downloads)"),
    Flag.withDefault("downloads")
  ),
  concurrency: count("concurrency", "How many files to download at once (default: 4)").pipe(Flag.withDefault(4)),
  connections: count("connections", "How many connections to use for a large file (default: 4)").pipe(
    Flag.withDefault(4)
  ),
  total: count(
    "total-connections",
    "The most connections for all files together (default: 16, or --concurrency or --connections if that is more)"
  ).pipe(Flag.optional),
  rate: Flag.String("limit-rate").pipe(
    Flag.withMetavar("RATE"),
    Flag.withDescription("The most bytes a second for all files together, such as 500k or 2MiB"),
    Flag.filterMap(parseRate, () => "bytes a second, such as 500k or 2MiB"),
    Flag.optional
  ),
  update: Flag.Boolean("update").pipe(
    Flag.withDescription(
      "Check the files that are already there: read those with a checksum, and ask the server about the others"
    ),
    Flag.withDefault(false)
  ),
  raw: Flag.Boolean("raw").pipe(
    Flag.withDescription("Save the bytes as they are sent, without undoing a Content-Encoding"),
    Flag.withDefault(false)
  ),
  json: Flag.Boolean("json").pipe(
    Flag.withDescription("Print one event a line to stdout, and draw no bars"),
    Flag.withDefault(false)
  )
}

const readSources = Effect.fn(function* (urls: ReadonlyArray<string>, list: Option.Option<string>) {
  const given: Array<Source> = yield* Effect.forEach(urls, (url) => Effect.fromResult(parseUrl(url)))
  const listed = Option.isSome(list) ? yield* Effect.fromResult(parseList(yield* Fs.readFile(list.value))) : []
  return yield* Effect.fromResult(withoutRepeats([...given, ...listed]))
})

const printJson = (value: object) => Console.log(JSON.stringify(value))

const command = Command.make("download", options, ({ json, list, out, rate, total, update, urls, ...settings }) =>
  Effect.gen(function* () {
    const sample = urls.length === 0 && Option.isNone(list)
    const sources = sample ? yield* serveSamples(out) : yield* readSources(urls, list)
    const existing = sample ? "replace" : update ? "update" : "keep"
    // The samples' server is on this machine, where a proxy could not reach it.
    const client = sample ? NodeHttp.layerOptions({ proxy: false }) : NodeHttp.layer
    const limiter = yield* Http.makeLimiter({
      rate: Option.getOrUndefined(rate),
      // The default never overrules a number that the user has given.
      connections: Option.getOrElse(total, () => Math.max(16, settings.concurrency, settings.connections))
    })
    const folder = yield* plan(sources, out)
    const files = yield* Effect.provide(downloadAll(folder, { ...settings, existing, limiter }), client)
    return { files, summary: summarize(files, sources, out) }
  }).pipe(
    Effect.scoped,
    // The work reports its tasks and never draws. This one line decides who watches.
    Effect.provide(json ? Task.Reporter.layer(Sender.make(printJson)) : Bars.layer()),
    Effect.mapError((cause) => new CliError.UserError({ cause })),
    Effect.tap(({ files, summary }) => (json ? printJson({ _tag: "Summary", files }) : Console.log(summary))),
    Effect.tap(({ files }) =>
      Effect.sync(() => (process.exitCode = files.some((file) => file.status === "failed") ? 1 : 0))
    ),
    Effect.onInterrupt(() => Console.error("Stopped. Run the same command again to resume."))
  )
).pipe(Command.withDescription("Download files, with resume. With no URLs, download samples from a built-in server."))

Command.run(command, { version: "0.1.0" }).pipe(Effect.provide(NodeServices.layer), NodeRuntime.runMain)
