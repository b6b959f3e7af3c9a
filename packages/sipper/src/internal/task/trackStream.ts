import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { compact, requireAmount } from "../progress/value.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { doneAsSuccess } from "./run/failure.ts"
import type { RunningTask, Watchers } from "./run/running.ts"
import { endTask, inTask, muted, type Options, startTask } from "./track.ts"
import { watchersIfAny } from "./watch/watchers.ts"

interface StreamOptions<X> extends Options {
  readonly total?: number | undefined
  readonly unit?: string | undefined
  readonly size?: ((element: X) => number) | undefined
}

type Chunks<X, E, R> = Pull.Pull<NonEmptyReadonlyArray<X>, E, void, R>

/**
 * Counts a stream's chunks for its task. A chunk counts once the consumer is done with it, which shows when it pulls
 * again or ends well. If it counted when it was handed over, a stream of one chunk would be at 100% from the start.
 */
class Meter<X> {
  readonly task: RunningTask
  readonly #options: StreamOptions<X>
  #handedOver = 0
  #reported: number | undefined

  constructor(task: RunningTask, options: StreamOptions<X>) {
    this.task = task
    this.#options = options
  }

  /** Reports at once, and returns what is left to do. */
  report(): Effect.Effect<void> {
    if (this.#reported === this.#handedOver) return Effect.void
    const completed = (this.#reported = this.#handedOver)
    const { total, unit } = this.#options
    return thenYieldIfDue(this.task.figure.report(compact({ completed, total, unit })))
  }

  /** `exit` is that of the consumer, unless the stream has failed before. */
  end(exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> {
    const result = doneAsSuccess(exit)
    const last = Effect.suspend(() => (Exit.isSuccess(result) ? this.report() : Effect.void))
    return Effect.uninterruptible(Effect.ensuring(last, endTask(this.task, result)))
  }

  /**
   * Only the stream's failure ends the task here. After its last chunk the consumer may still fail, and one that has had
   * enough may interrupt a pull, so the scope decides those.
   */
  fail<E>(cause: Cause.Cause<E>): Effect.Effect<never, E> {
    const failure = Exit.failCause(cause)
    const hasFailed = !Cause.hasInterruptsOnly(cause) && Exit.isFailure(doneAsSuccess(failure))
    return hasFailed ? Effect.andThen(this.end(failure), failure) : failure
  }

  measure<E, R>(pull: Chunks<X, E, R>): Chunks<X, E, R> {
    const { size } = this.#options
    const next = Effect.matchCauseEffect(inTask(this.task, pull), {
      onFailure: (cause) => this.fail(cause),
      onSuccess: (chunk) => {
        this.#handedOver += size ? chunk.reduce((sum, x) => sum + requireAmount("size", size(x)), 0) : chunk.length
        return Effect.succeed(chunk)
      }
    })
    return Effect.suspend(() => {
      const rest = this.report()
      return rest === Effect.void ? next : Effect.andThen(rest, next)
    })
  }
}

export const trackStream = <X, E, R>(
  self: Stream.Stream<X, E, R>,
  label: string,
  options: StreamOptions<X> = {}
): Stream.Stream<X, E, R> => {
  const tracked = Effect.fnUntraced(function* (watchers: Watchers, scope: Scope.Scope) {
    // The scope closes with the consumer's exit, which is a success if it only had enough. The stream has a scope of its
    // own, so that the task sees a finalizer fail.
    const ownScope = Scope.makeUnsafe()
    const close = (meter: Meter<X>, exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> =>
      Effect.onExit(Scope.close(ownScope, exit), (closed) => meter.end(Exit.isFailure(closed) ? closed : exit))
    const meter = yield* startTask(watchers, label, options).pipe(
      Effect.map((task) => new Meter(task, options)),
      Effect.tap((meter) => Scope.addFinalizerExit(scope, (exit) => close(meter, exit))),
      Effect.uninterruptible
    )
    yield* meter.report()
    const open = inTask(meter.task, Channel.toPullScoped(self.channel, ownScope))
    return meter.measure(yield* Effect.catchCause(open, (cause) => meter.fail(cause)))
  })
  const channel = Channel.fromTransform((_, scope) =>
    Effect.withFiber((fiber) => {
      if (options.total !== undefined) requireAmount("total", options.total)
      const watchers = watchersIfAny(fiber)
      if (watchers) return tracked(watchers, scope)
      return Effect.map(muted(fiber, Channel.toPullScoped(self.channel, scope)), (pull) => muted(fiber, pull))
    })
  )
  return Stream.fromChannel(channel) as Stream.Stream<X, E, R>
}
