// The page's state. Nothing here knows React, and nothing is kept in the browser: a reload asks the server again.
import { Context, Effect, Layer, Schedule, Stream } from "effect"
import { FetchHttpClient } from "effect/http"
import { Atom, Reactivity } from "effect/reactivity"
import { Progress, Sipper } from "sipper"
import * as JobApi from "sipper-platform/JobApi"
import { Api, Export, type Table } from "../api.ts"

class Exports extends Context.Service<Exports>()("Exports", { make: JobApi.client(Api, Export) }) {}

export type ExportInfo = Effect.Success<ReturnType<Exports["Service"]["get"]>>

const runtime = Atom.runtime(Layer.effect(Exports, Exports.make).pipe(Layer.provide(FetchHttpClient.layer)))

/** The list is read again whenever these keys are invalidated. */
const reactivityKeys = ["exports"]

/** The newest 50 exports. While the server is away, it keeps asking. */
export const listAtom = runtime
  .atom(
    Exports.use((exports) => exports.list()).pipe(
      Effect.retry({ while: (error) => error._tag === "HttpClientError", schedule: Schedule.spaced("1 second") })
    )
  )
  .pipe(Atom.withReactivity(reactivityKeys))

export const startAtom = runtime.fn((table: Table) => Exports.use((exports) => exports.start({ table })), {
  reactivityKeys
})

export const cancelAtom = Atom.family((id: string) =>
  runtime.fn(() => Exports.use((exports) => exports.cancel(id)), { reactivityKeys })
)

/** Whether the page's tab is in view. */
export const visibleAtom = Atom.make((get) => {
  const update = (): void => get.setSelf(!document.hidden)
  document.addEventListener("visibilitychange", update)
  get.addFinalizer(() => document.removeEventListener("visibilitychange", update))
  return !document.hidden
})

/** Repeats an event with a rate of 0 if no other follows it, as when the server is away. */
const thenStalled = (progress: Progress.Progress): Stream.Stream<Progress.Progress> =>
  Stream.concat(
    Stream.make(progress),
    Stream.fromEffect(Effect.as(Effect.sleep("2 seconds"), { ...progress, rate: 0 }))
  )

/** An export's live progress. `watch` connects again by itself. When it ends, the list gets the result or the error. */
export const progressAtom = Atom.family((id: string) =>
  runtime.atom(
    Sipper.unwrap(Exports.useSync((exports) => exports.watch(id))).pipe(
      Progress.withRate,
      Sipper.progress,
      Stream.ignore,
      Stream.onEnd(Reactivity.invalidate(reactivityKeys)),
      Stream.switchMap(thenStalled)
    )
  )
)
