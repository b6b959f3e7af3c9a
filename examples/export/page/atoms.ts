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

const isTemporary = (error: Failure): boolean =>
  ["HttpClientError", "TimeoutError", "Unavailable"].includes(
    error._tag === "JobError" ? error.reason._tag : error._tag
  )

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

const visible = Stream.fromEventListener(document, "visibilitychange").pipe(
  Stream.prepend([undefined]),
  Stream.map(() => !document.hidden)
)

const offline = Stream.zipLatestWith(visible, client.connected, (isVisible, isConnected) => isVisible && !isConnected)
export const offlineAtom = Atom.make(offline).pipe(Atom.map(AsyncResult.getOrElse(() => false)))

const pages = Stream.paginate(undefined, (after?: string) =>
  Effect.map(untilAnswered(client.list({ after })), ({ jobs, next }) => [[jobs], Option.fromUndefinedOr(next)])
)

/** The exports that have ended, read once the watch is open so that none ends unseen. An empty batch means no exports. */
const ended = pages.pipe(
  Stream.onStart(Stream.runHead(Stream.filter(client.connected, Boolean))),
  Stream.filter((jobs) => jobs.length === 0 || !jobs.every(isActive)),
  Stream.map((jobs) => jobs.filter((job) => !isActive(job)))
)

/** The unfinished exports, and then every change. Those that come together are drawn together. */
const changes = Stream.groupedWithin(client.watchList(), 1000, "50 millis")

/** Every export, by its id. */
const states = visible.pipe(
  // All tabs share six HTTP/1.1 connections to a server, so a hidden tab gives up its own.
  Stream.switchMap((isVisible) => (isVisible ? Stream.merge(changes, ended) : Stream.empty)),
  Stream.scan(
    () => new Map<string, ExportInfo>(),
    (known, jobs) => new Map([...known, ...jobs.map((job) => [job.id, job] as const)])
  ),
  Stream.drop(1)
)
export const exportsAtom = Atom.make(states)
