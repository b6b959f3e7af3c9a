// A stored job as a sipper.
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { Sender } from "sipper/Sender"
import * as Sipper from "sipper/Sipper"
import { notFound } from "./error.ts"
import type { Feed } from "./feed.ts"
import type { Definition } from "./service.ts"
import { hasEnded, type State } from "./store/store.ts"
import { outcome, progressOf } from "./stored.ts"

/** Where the events come from. */
export interface Source<P> {
  readonly textOf: (state: State) => Effect.Effect<string | null>
  readonly decode: (text: string | null) => Effect.Effect<Option.Option<P>>
}

export const progressSource = (job: Definition): Source<unknown> => ({
  textOf: ({ progress }) => Effect.succeed(progress),
  decode: (text) => progressOf(job, text)
})

/** `onFirst` runs once the first state has been dealt with. */
export const follow = <P>(
  job: Definition,
  feed: Feed,
  first: State,
  { textOf, decode }: Source<P>,
  onFirst?: () => void
): Sipper.Sipper<unknown, P, unknown> =>
  Sipper.gen(function* (sender: Sender<P>) {
    const next = yield* feed.follow(first.serial)
    // The job may have changed between the first read and now.
    if (!hasEnded(first.status)) feed.refresh(first.serial)
    let sent: string | null = null
    for (let state: State | undefined = first; state !== undefined; state = yield* next) {
      if (state.version < first.version) continue
      const text = yield* textOf(state)
      if (text !== sent) {
        sent = text
        const event = yield* decode(text)
        if (Option.isSome(event)) yield* sender.send(event.value)
      }
      if (state === first) onFirst?.()
      if (hasEnded(state.status)) return yield* outcome(job, state)
    }
    return yield* notFound(job.name)
  }).pipe(Sipper.transform(Effect.scoped))
