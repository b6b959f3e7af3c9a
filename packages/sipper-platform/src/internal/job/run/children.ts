// The children of one run. A child's id comes from its key, so a later run finds the same child. Starts that come together
// share their writes, and one read then finds them all.
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Latch from "effect/Latch"
import type * as Scope from "effect/Scope"
import * as Sipper from "sipper/Sipper"
import { inRealTime } from "../../shared/realTime.ts"
import { type JobError, jobError, notFound } from "../error.ts"
import { follow, progressSource } from "../follow.ts"
import { childId } from "../ids.ts"
import { orUnavailable, pollUntil } from "../outage.ts"
import type { Parts } from "../parts.ts"
import type { Definition } from "../service.ts"
import { hasEnded, type Header, type State, type StoreEffect } from "../store/store.ts"
import { isSettled, retryNow } from "../transitions.ts"
import { CurrentTrail } from "./blame.ts"
import type { Running } from "./current.ts"
import type { Gate } from "./gate.ts"
import { holds, type Lease } from "./lease.ts"
import type { Writer } from "./writer.ts"

export interface Children extends Pick<Running, "child"> {
  /** Ends when the work has heard from all the children of earlier runs, or has stopped getting nearer to that. */
  readonly caughtUp: Effect.Effect<void>
}

const jobsPerRead = 2000

/** The longest wait for the work to ask for its next child. It may take another way this time, and never do so. */
const patience = "10 seconds"

export const makeChildren = (
  { store, updates, feed }: Parts,
  { lease, writer, gate }: { readonly lease: Lease; readonly writer: Writer; readonly gate: Gate },
  whileWaiting: Running["whileWaiting"],
  scope: Scope.Scope
): Children => {
  const parent = lease.job
  const known = new Map<string, State>()
  const heard = new Set<number>()
  const moved = Latch.makeUnsafe()
  let lastSerial = 0

  /** Children are stored under their parent's lock, so none can turn up behind the last one that was read. */
  const readNew = Effect.gen(function* () {
    while (true) {
      const page = (yield* writer.patiently(store.children(parent.serial, lastSerial, jobsPerRead))) ?? []
      for (const child of page) known.set(`${child.name}/${child.id}`, child)
      lastSerial = page.at(-1)?.serial ?? lastSerial
      if (page.length < jobsPerRead) return
    }
  })

  let reading: Fiber.Fiber<void, unknown> | undefined
  /** Waits for the read that is under way, or for a new one. */
  const read = Effect.gen(function* () {
    if (!reading || reading.pollUnsafe()) reading = yield* Effect.forkIn(readNew, scope)
    yield* Effect.orDie(Fiber.join(reading))
  })
  const readEarlier = Effect.suspend(() => (parent.hasChildren && lastSerial === 0 ? read : Effect.void))

  const start = Effect.fnUntraced(function* (job: Definition, payload: string, id: string) {
    if (gate.phase === "replaying") return yield* gate.block
    if (gate.phase !== "working") return yield* jobError("InvalidRequest", "A job's finalizers cannot start a child")
    const child = { job, id, payload, owner: parent.owner, priority: parent.priority, parent }
    const state = yield* writer.write(
      (stored) => (hasEnded(stored.status) ? stored : { ...stored, hasChildren: true, children: [child] }),
      payload.length
    )
    if (!state || !holds(lease, state) || hasEnded(state.status)) return yield* gate.block
  }, orUnavailable)

  /** A child that failed or was cancelled before its parent's retry gets another try too. */
  const isDue = (child: Header): boolean =>
    hasEnded(child.status) && child.status !== "succeeded" && child.parentRetries < parent.retries && !child.isExpiring

  const restart = (child: State): StoreEffect<State | undefined> =>
    Effect.gen(function* () {
      let state: State | undefined = child
      const tryOnce = updates.update(child.serial, (job) =>
        isDue(job) && isSettled(job) ? { ...retryNow(job), parentRetries: parent.retries } : undefined
      )
      yield* pollUntil(Effect.map(writer.patiently(tryOnce), (newest) => !(state = newest) || !isDue(state)))
      return state
    })

  const findOrStart = (job: Definition, payload: string, key: string): Effect.Effect<State, JobError> =>
    Effect.gen(function* () {
      const id = childId(parent.executionId, key)
      const name = `${job.name}/${id}`
      yield* readEarlier
      if (!known.has(name)) yield* start(job, payload, id)
      // The first read may have begun before the write.
      for (let reads = 0; reads < 2 && !known.has(name); reads++) yield* read
      const found = known.get(name)
      const child = found && gate.phase === "working" && isDue(found) ? yield* orUnavailable(restart(found)) : found
      if (!child) return yield* notFound(job.name)
      known.set(name, child)
      return child
    })

  const hear = ({ serial }: State): void => {
    heard.add(serial)
    moved.openUnsafe()
  }

  return {
    child: (job, payload, key) =>
      Effect.gen(function* () {
        if (yield* store.isInside)
          return yield* jobError("InvalidRequest", "A child cannot be started inside a transaction")
        ;(yield* CurrentTrail)?.begin()
        const finding = findOrStart(job, payload, key)
        const watch = (child: State) => follow(job, feed, child, progressSource(job), () => hear(child))
        yield* readEarlier
        const earlier = known.get(`${job.name}/${childId(parent.executionId, key)}`)
        const sipper = Sipper.unwrap(Effect.map(finding, watch))
        return earlier && hasEnded(earlier.status) && !isDue(earlier) ? sipper : Sipper.transform(sipper, whileWaiting)
      }).pipe(Sipper.unwrap),

    caughtUp: Effect.gen(function* () {
      yield* readEarlier
      const earlier = Array.from(known.values())
      for (const { serial } of earlier) {
        while (!heard.has(serial)) yield* inRealTime(Effect.timeout(Effect.andThen(moved.await, moved.close), patience))
      }
      // The work gets a few turns to count the children that have ended.
      yield* Effect.replicateEffect(Effect.yieldNow, 4)
    }).pipe(Effect.ignore)
  }
}
