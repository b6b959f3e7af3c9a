import type { NonEmptyReadonlyArray } from "effect/Array"
import * as Cause from "effect/Cause"
import * as Channel from "effect/Channel"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Pull from "effect/Pull"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { compact, requireAmount } from "../progress/value.ts"
import { thenYieldIfDue } from "../runtime/timeSlice.ts"
import { isWatched, type RunningTask } from "./running.ts"
import { endTask, inTask, type Options, startTask } from "./track.ts"

interface StreamOptions<X> extends Options {
  readonly total?: number | undefined
  readonly unit?: string | undefined
  readonly size?: ((element: X) => number) | undefined
}

const sizeOf = <X>(chunk: ReadonlyArray<X>, size: StreamOptions<X>["size"]): number =>
  size ? chunk.reduce((sum, element) => sum + requireAmount("size", size(element)), 0) : chunk.length

/**
 * Counts a stream's chunks for its task. A chunk counts once the consumer is done with it, which shows when it pulls
 * again or ends well. If it counted when it was handed over, a stream of one chunk would be at 100% from the start.
 */
const makeMeter = <X>(task: RunningTask, { size, total, unit }: StreamOptions<X>) => {
  let handedOver = 0
  let reported: number | undefined
  const report = Effect.suspend(() => {
    if (reported === handedOver) return Effect.void
    reported = handedOver
    return thenYieldIfDue(task.advance(compact({ completed: reported, total, unit })))
  })
  return {
    report,
    handOver: (chunk: NonEmptyReadonlyArray<X>): NonEmptyReadonlyArray<X> => {
      handedOver += sizeOf(chunk, size)
      return chunk
    },
    end: (exit: Exit.Exit<unknown, unknown>): Effect.Effect<void> => {
      const result = Exit.isSuccess(exit) ? exit : Pull.doneExitFromCause(exit.cause)
      return Exit.isSuccess(result) ? Effect.ensuring(report, endTask(task, result)) : endTask(task, result)
    }
  }
}

export const trackStream = <X, E, R>(
  self: Stream.Stream<X, E, R>,
  label: string,
  options: StreamOptions<X> = {}
): Stream.Stream<X, E, R> => {
  const tracked = Effect.fnUntraced(function* (scope: Scope.Scope) {
    // The scope closes with the consumer's exit, which is a success if it only had enough.
    const { meter, task } = yield* startTask(label, options).pipe(
      Effect.map((task) => ({ task, meter: makeMeter(task, options) })),
      Effect.tap(({ meter }) => Scope.addFinalizerExit(scope, meter.end)),
      Effect.uninterruptible
    )
    yield* meter.report
    // A consumer that has had enough may interrupt a pull, so only the scope can tell what an interruption means.
    const endWith = (cause: Cause.Cause<unknown>): Effect.Effect<void> =>
      Cause.hasInterruptsOnly(cause) ? Effect.void : meter.end(Exit.failCause(cause))
    const pull = yield* Effect.onError(inTask(task, Channel.toPullScoped(self.channel, scope)), endWith)
    return meter.report.pipe(Effect.andThen(inTask(task, pull)), Effect.map(meter.handOver), Effect.onError(endWith))
  })
  const channel = Channel.fromTransform((_, scope) =>
    Effect.withFiber((fiber) => {
      if (options.total !== undefined) requireAmount("total", options.total)
      return isWatched(fiber) ? tracked(scope) : Channel.toPullScoped(self.channel, scope)
    })
  )
  return Stream.fromChannel(channel) as Stream.Stream<X, E, R>
}
