// The page's state. Nothing here knows React, and nothing is kept in the browser: a reload asks the server again.
import { type Cause, Context, Effect, Layer, Option, Schedule, Stream } from "effect"
import { FetchHttpClient } from "effect/http"
import { AsyncResult, Atom } from "effect/reactivity"
import { Progress, type Sender, Sipper } from "sipper"
import * as JobApi from "sipper-platform/JobApi"
import { Api, Export, type Table } from "../api.ts"

class Exports extends Context.Service<Exports>()("Exports", { make: JobApi.client(Api, Export) }) {}

export type ExportInfo = Effect.Success<ReturnType<Exports["Service"]["get"]>>
export type Failure = JobApi.CallError | Cause.TimeoutError | Cause.NoSuchElementError

const runtime = Atom.runtime(Layer.effect(Exports, Exports.make).pipe(Layer.provide(FetchHttpClient.layer)))

const isTemporary = (error: Failure): boolean =>
  error._tag === "JobError"
    ? error.reason._tag === "Unavailable"
    : ["HttpClientError", "TimeoutError"].includes(error._tag)

/** Repeats a call until the server has answered it, so the call must be safe to repeat. */
const call = <A>(request: (exports: Exports["Service"]) => Effect.Effect<A, Failure>) =>
  Exports.use(request).pipe(
    Effect.timeout("15 seconds"),
    Effect.retry({ while: isTemporary, schedule: Schedule.spaced("1 second") })
  )

/** Every try has the same id, so a lost answer cannot start a second export. */
export const startAtom = runtime.fn((table: Table) => {
  const id = crypto.randomUUID()
  return call((exports) => exports.start({ table }, { id }))
})

export const cancelAtom = Atom.family((id: string) =>
  runtime.fn(() => call((exports) => Effect.asVoid(exports.cancel(id))))
)

/** A page never learns that a link has failed, so this one asks for the export before it follows the link. */
export const downloadAtom = Atom.family((id: string) => {
  const link = Object.assign(document.createElement("a"), { href: `/exports/${id}/file`, download: "" })
  return runtime.fn(() => call((exports) => exports.get(id)).pipe(Effect.map(() => link.click())))
})

const connected = Stream.unwrap(Exports.useSync((exports) => exports.connected))

/** Whether the tab is in view. All tabs share six HTTP/1.1 connections to a server, so a hidden one gives up its own. */
const visible = Stream.fromEventListener(document, "visibilitychange").pipe(
  Stream.prepend([undefined]),
  Stream.map(() => !document.hidden)
)

export const offlineAtom = Atom.map(
  runtime.atom(Stream.zipLatestWith(visible, connected, (isVisible, isConnected) => isVisible && !isConnected)),
  AsyncResult.getOrElse(() => false)
)

/** Each page of the list. It is read once the watch is open, so that no export can end unseen between the two. */
const pages = Stream.paginate(undefined, (after?: string) =>
  call((exports) => exports.list({ after })).pipe(
    Effect.map(({ jobs, next }) => [[jobs], Option.fromUndefinedOr(next)])
  )
).pipe(Stream.onStart(Stream.runHead(Stream.filter(connected, Boolean))))

export const isActive = ({ status }: ExportInfo): boolean => !["succeeded", "failed", "cancelled"].includes(status)

/** The watch gives the unfinished exports and every change, and the list adds those that had ended. */
const updates = Stream.merge(
  Stream.unwrap(Exports.useSync((exports) => Stream.map(exports.watchList(), (job) => [job]))),
  Stream.map(pages, (jobs) => jobs.filter((job) => !isActive(job)))
)

/** Every export, by its id. */
export const exportsAtom = runtime.atom(
  visible.pipe(
    Stream.switchMap((isVisible) => (isVisible ? updates : Stream.empty)),
    Stream.scan(
      () => new Map<string, ExportInfo>(),
      (known, jobs) => new Map([...known, ...jobs.map((job) => [job.id, job] as const)])
    ),
    Stream.drop(1)
  )
)

/** An export's progress, with the time left. */
export const estimateAtom = Atom.family((id: string) => {
  const progress = Atom.map(exportsAtom, (all) => Option.getOrUndefined(AsyncResult.value(all))?.get(id)?.progress)
  return Atom.make((get) =>
    Sipper.make((sender: Sender.Sender<Progress.Progress>) =>
      Stream.runForEach(get.stream(progress), (latest) => (latest ? sender.send(latest) : Effect.void))
    ).pipe(Progress.withRate, Sipper.progress)
  )
})
