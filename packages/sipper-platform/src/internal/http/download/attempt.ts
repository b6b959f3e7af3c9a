// One attempt at the rest of a file, from one source. It asks for the first bytes that the assembler lacks or, if the
// source cannot resume, for the whole file. It reads the response to its end, or hands it to `split`, which adds more
// connections. It never waits and never retries: `driver.ts` does.
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import { sizeOf } from "../chunks.ts"
import { hiddenCut } from "../client/hiddenCut.ts"
import type { TransferError } from "../error.ts"
import type { Assembler } from "./assembler.ts"
import { fetchFrom } from "./link.ts"
import type { Ask, Cached, NoFile, OpenRange, Refused } from "./range.ts"
import { formsFor, type RangeRequest, usualForm } from "./rangeForms.ts"
import type { Report } from "./report.ts"
import type { Unusable } from "./resume.ts"
import type { Source } from "./source.ts"

export interface Download {
  /** Those that have not been given up, in the order in which to ask them. */
  sources: ReadonlyArray<Source>
  readonly assembler: Assembler
  readonly report: Report
  readonly split: Split | undefined
  /** The version at the destination, until the server has sent another. */
  cached: Cached | undefined
}

/** An attempt's first response, whose bytes begin at `offset`. */
export interface FirstResponse {
  readonly source: Source
  readonly range: OpenRange
  readonly offset: number
  /** Closes its connection. */
  readonly close: Effect.Effect<void>
}

/** The way to download over several connections. */
export interface Split {
  /** Whether a request for the whole file should also find out if it can be split. */
  readonly probes: (source: Source) => boolean
  /** Takes the response over, or gives `undefined` if it is best read alone. */
  readonly take: (download: Download, first: FirstResponse) => Effect.Effect<Outcome, TransferError> | undefined
}

/**
 * How an attempt that did not fail has left the file. `"Partial"`: a server may send less than it was asked for.
 * `"Again"`: the attempt has only shown what to ask for next, or whom.
 */
export type Outcome = { readonly _tag: "Whole" | "Partial" | "Again" } | NoFile

/** How one request has ended. */
type Step = Outcome | Refused | Unusable

/** As many failures in a row as the default schedule allows. A longer schedule must not keep a dead source's turn for ever. */
const mostFailures = 6

/** The sources that are worth waiting for, because they may be able to add to the bytes so far. */
export const mayContinue = ({ assembler, sources }: Download): ReadonlyArray<Source> =>
  sources.filter((source) => source.failures < mostFailures && assembler.resumePoint(source) !== undefined)

/** Makes one request, and takes all of its bytes. With `mustContinue`, it refuses bytes that would start the file over. */
const request = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download,
  source: Source,
  ask: Ask,
  mustContinue: boolean = false
): Effect.fn.Return<Step, TransferError, Scope.Scope> {
  const { assembler, report, split } = download
  const { form, onlyRange, probe, unless } = ask
  const [known, { checksum }] = [assembler.versionFor(source), assembler]
  // A split download closes the first response before the attempt ends.
  const scope = split && Scope.forkUnsafe(yield* Effect.scope)
  const response = fetchFrom(source, { range: ask.range, form, onlyRange, unless, probe, known, checksum })
  const range = yield* scope ? Scope.provide(response, scope) : response
  if (range._tag === "Unusable" || range._tag === "Refused" || range._tag === "NoFile") return range
  if (mustContinue && range._tag === "StartsOver") return { _tag: "Refused" }
  download.cached = undefined
  if (form !== undefined && form !== usualForm) source.form = form
  if (range._tag === "StartsOver" && assembler.isJoined) source.splitsLeft--
  yield* assembler.acceptFirst(source, range)
  yield* report.bytes
  const offset = range._tag === "Continues" ? (ask.range?.offset ?? 0) : 0
  const taken =
    scope && split.take(download, { source, range, offset, close: Effect.suspend(() => Scope.close(scope, Exit.void)) })
  if (taken) return yield* taken

  const read = Pull.catchDone(range.read, () => Effect.undefined)
  for (let chunks = yield* read, position = offset; chunks !== undefined; chunks = yield* read) {
    yield* assembler.write(source, chunks, position)
    position += sizeOf(chunks)
    yield* report.bytes
  }
  return { _tag: range.end === undefined || assembler.size === range.total ? "Whole" : "Partial" }
}, Effect.scoped)

/** Asks for the rest of the file in one form after another, until one is not refused. */
const resume = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download,
  source: Source,
  range: RangeRequest
): Effect.fn.Return<Step, TransferError> {
  // The bytes are not given up while another source may still be able to add to them.
  const mustContinue = mayContinue(download).some((other) => other !== source)
  const forms = source.form ? [source.form] : formsFor(range)
  let result: Step = { _tag: "Refused" }
  for (const form of forms) {
    result = yield* request(download, source, { range, form, onlyRange: form !== forms.at(-1) }, mustContinue)
    if (result._tag !== "Refused") break
  }
  if (!mustContinue || !isUnserved(result)) return result
  download.assembler.exclude(source)
  return { _tag: "Again" }
})

const isUnserved = (result: Step): result is Refused | Unusable =>
  result._tag === "Refused" || result._tag === "Unusable"

/** Resumes or revalidates if it can, and otherwise asks for the whole file, each time in a plainer way. */
export const attempt = /* @__PURE__ */ Effect.fnUntraced(function* (
  download: Download,
  source: Source
): Effect.fn.Return<Outcome, TransferError> {
  const from = download.assembler.resumePoint(source)
  const unless = from ? undefined : download.cached
  let result = from && (yield* resume(download, source, from))
  const probe = result?._tag !== "Refused" && download.split?.probes(source) === true
  const asks: Array<Ask> = probe || unless ? [{ unless, probe }, {}] : [{}]
  for (const ask of asks) {
    if (result === undefined || isUnserved(result)) result = yield* request(download, source, ask)
  }
  // A server also says `Connection: close` when a connection has served enough requests, and then a new one does better.
  if (result?._tag === "Unusable" && result.description === hiddenCut && source.transfer.request.method === "GET") {
    result = yield* request(download, source, {})
  }
  if (result !== undefined && !isUnserved(result)) return result
  const description = result?._tag === "Unusable" ? result.description : "the server refused the range"
  return yield* source.transfer.makeError({ _tag: "InvalidResponse", description })
})
