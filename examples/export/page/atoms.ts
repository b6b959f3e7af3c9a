// The page's state. Nothing here knows React, and nothing is kept in the browser: a reload asks the server again.
import { type Cause, Effect, Option, Schedule, Stream } from "effect"
import { FetchHttpClient } from "effect/http"
import { AsyncResult, Atom } from "effect/reactivity"
import * as JobApi from "sipper-platform/JobApi"
import { Api, Export, type Table } from "../api.ts"

const client = JobApi.client(Api, Export).pipe(Effect.provide(FetchHttpClient.layer), Effect.runSync)

export type ExportInfo = Effect.Success<ReturnType<typeof client.get>>
export type Failure = JobApi.CallError | Cause.TimeoutError | Cause.NoSuchElementError

export const isActive = ({ status }: ExportInfo): boolean => !["succeeded", "failed", "cancelled"].includes(status)

const isTemporary = (error: Failure): boolean => {
  if (error._tag === "JobError") return error.reason._tag === "Unavailable"
  if (error._tag !== "HttpClientError") return error._tag === "TimeoutError"
  const status = error.response?.status ?? 0
  return status < 300 || status === 408 || status === 429 || status >= 500
}

/** Repeats a call until the server has answered it, so the call must be safe to repeat. */
const untilAnswered = <A>(call: Effect.Effect<A, Failure>): Effect.Effect<A, Failure> =>
  Effect.retry(Effect.timeout(call, "15 seconds"), { while: isTemporary, schedule: Schedule.spaced("1 second") })

/** Every try has the same id, so a lost answer cannot start a second export. */
export const startAtom = Atom.fn((table: Table) => untilAnswered(client.start({ table }, { id: crypto.randomUUID() })))

/** A page never learns that a link has failed, so this asks for the export before it follows the link. */
const download = (id: string): Effect.Effect<void, Failure> => {
  const link = Object.assign(document.createElement("a"), { href: `/exports/${id}/file`, download: "" })
  return Effect.map(client.get(id), () => link.click())
}

export const actionAtom = Atom.family((id: string) =>
  Atom.fn((action: "Cancel" | "Download") => untilAnswered(action === "Cancel" ? client.cancel(id) : download(id)))
)

const visibilityChanges = Stream.fromEventListener(document, "visibilitychange")
const visible = Stream.map(Stream.prepend(visibilityChanges, [undefined]), () => !document.hidden)
const offline = Stream.zipLatestWith(visible, client.connected, (isVisible, isConnected) => isVisible && !isConnected)
export const offlineAtom = Atom.make(offline).pipe(Atom.map(AsyncResult.getOrElse(() => false)))

const everyExport = Stream.paginate(undefined, (after?: string) =>
  Effect.map(untilAnswered(client.list({ after })), ({ jobs, next }) => [jobs, Option.fromUndefinedOr(next)])
)

/** Every export by its id, and those that have changed since the list was last asked for. */
const [known, changed] = [new Map<string, ExportInfo>(), new Map<string, ExportInfo>()]
const changes = Stream.map(client.watchList(), (job) => [known, changed].forEach((jobs) => jobs.set(job.id, job)))

/** Each time that the watch connects, the list adds the exports that have ended and drops those that are gone. */
const readList = Effect.gen(function* () {
  changed.clear()
  const listed = yield* Stream.runCollect(everyExport)
  known.clear()
  for (const job of [...listed, ...changed.values()]) known.set(job.id, job)
})
const lists = Stream.switchMap(client.connected, (isOpen) => (isOpen ? Stream.fromEffect(readList) : Stream.empty))

export const exportsAtom = Atom.make((get) =>
  Stream.debounce(get.stream(startAtom), "1 second").pipe(
    // If a new export has no card, the watch may be of an earlier session, so it starts again.
    Stream.filter((started) => started._tag === "Success" && !known.has(started.value)),
    Stream.merge(visible),
    // All tabs share six HTTP/1.1 connections to a server, so a hidden tab gives up its own.
    Stream.switchMap(() => (document.hidden ? Stream.empty : Stream.merge(changes, lists))),
    Stream.groupedWithin(1000, "50 millis"),
    Stream.map(() => [...known.values()].sort((a, b) => b.createdAt.getTime() - a.createdAt.getTime()))
  )
)
