// The client's side of `watchList`. A new connection begins with the unfinished jobs, so the client must ask for those
// that ended while it had none.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Stream from "effect/Stream"
import { JobError, jobError } from "../job/error.ts"
import type { Info, ListOptions, Page } from "../job/model.ts"
import type { Definition } from "../job/service.ts"
import { hasEnded } from "../job/store/store.ts"
import { type Connect, type Link, longestWait } from "./link.ts"
import { type ListEvent, listEvent } from "./wire.ts"

type Infos = Stream.Stream<Info<unknown>, unknown>

interface Calls {
  readonly get: (id: string) => Effect.Effect<Info<unknown>, unknown>
  readonly list: (options: ListOptions) => Effect.Effect<Page<unknown>, unknown>
}

/** A server may tell of a new job after a newer one, as when another process started it. */
const longestLag = 60_000

const hasReason =
  (...tags: Array<string>) =>
  (error: unknown): boolean =>
    error instanceof JobError && tags.includes(error.reason._tag)

/** The jobs that were created at `since` or later, newest first. */
const createdSince = ({ list }: Calls, since: number): Infos =>
  Stream.paginate(undefined as string | undefined, (after) =>
    Effect.map(Effect.timeout(list({ after }), longestWait), ({ jobs, next }) => [jobs, Option.fromUndefinedOr(next)])
  ).pipe(Stream.takeWhile(({ createdAt }) => createdAt.getTime() >= since))

export const watchList = (job: Definition, link: Link, connect: Connect, calls: Calls): Infos =>
  Stream.suspend(() => {
    /** The jobs that were unfinished when they were last given. */
    const unfinished = new Set<string>()
    /** The jobs that were created before this time are accounted for. It is unset until a connection has been ready. */
    let since: number | undefined
    /** When each job was created that has been given and is not older than that. */
    const recent = new Map<string, number>()

    const note = ({ id, status, createdAt }: Info<unknown>): void => {
      if (hasEnded(status)) unfinished.delete(id)
      else unfinished.add(id)
      if (createdAt.getTime() >= (since ?? 0)) recent.set(id, createdAt.getTime())
    }

    const advanceTo = (time: number): void => {
      since = Math.max(since ?? time, time)
      for (const [id, createdAt] of recent) {
        if (createdAt >= since) break
        recent.delete(id)
      }
    }

    /** A job that has been removed or is unreadable has no end to give. */
    const getAgain = (id: string): Infos =>
      Stream.catchIf(Stream.fromEffect(Effect.timeout(calls.get(id), longestWait)), hasReason("NotFound", "Died"), () =>
        Stream.fromEffectDrain(Effect.sync(() => unfinished.delete(id)))
      )

    /**
     * The jobs that ended before `openedAt` and were not given. The connection itself will tell of those in `listed` and of
     * newer ones, and to give their ends here would put those before their earlier states.
     */
    const missedEnds = (listed: ReadonlySet<string>, openedAt: Date): Infos => {
      const stale = [...unfinished].filter((id) => !listed.has(id))
      const unseen = Stream.filter(
        since === undefined ? Stream.empty : createdSince(calls, since),
        ({ id, createdAt }) => createdAt <= openedAt && !recent.has(id)
      )
      return Stream.flatMap(Stream.fromIterable(stale), getAgain, { concurrency: 4 }).pipe(
        Stream.concat(unseen),
        Stream.filter(({ status }) => hasEnded(status))
      )
    }

    const read = (events: Stream.Stream<ListEvent, unknown>): Infos => {
      let listed: Set<string> | undefined = new Set()
      return Stream.flatMap(events, ({ event, data }): Infos => {
        if (event === "message") {
          if (listed) listed.add(data.id)
          else advanceTo(data.createdAt.getTime() - longestLag)
          note(data)
          return Stream.succeed(data)
        }
        const ends = missedEnds(listed ?? new Set(), data)
        listed = undefined
        return ends.pipe(
          Stream.tap((info) => Effect.sync(() => note(info))),
          Stream.onEnd(Effect.sync(() => advanceTo(data.getTime())))
        )
      })
    }

    // A server of an earlier release takes "events" for an id. It may be replaced at any moment, so it is asked again.
    const connectToNew = Effect.catchIf(connect, hasReason("NotFound"), () =>
      jobError("Unavailable", "The server is too old to watch a list")
    )
    return link.follow(connectToNew, listEvent(job), read)
  })
