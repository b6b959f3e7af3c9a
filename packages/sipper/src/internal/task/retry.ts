import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import * as Schedule from "effect/Schedule"
import type { Progress } from "../progress/value.ts"
import { asTry } from "../runtime/current.ts"
import type { Outlet } from "../runtime/outlet.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import { isSipper } from "../sipper/sipper.ts"
import { onCurrent } from "./report.ts"
import { currentFigure } from "./run/current.ts"
import { describeFailure } from "./run/failure.ts"

type AnySchedule = Schedule.Schedule<unknown, unknown, unknown, unknown>
type AnyEffect = Effect.Effect<unknown, unknown, unknown>
type Options = Effect.Retry.Options<unknown>
type Policy = Options | AnySchedule | ((same: typeof identity) => AnySchedule)

const ask = (
  predicate: Options["while"],
  error: unknown,
  otherwise: boolean
): Effect.Effect<boolean, unknown, unknown> => {
  const answer = predicate ? predicate(error) : otherwise
  return Effect.isEffect(answer) ? answer : Effect.succeed(answer)
}

/** Effect keeps to itself the schedule that it makes of options, and only a schedule tells of a retry before its wait. */
const scheduleOf = (policy: Policy): AnySchedule => {
  if (typeof policy === "function") return policy(identity)
  if (Schedule.isSchedule(policy)) return policy
  const { schedule = Schedule.forever, times = Infinity, until, while: holds }: Options = policy
  return Schedule.while(
    Schedule.passthrough(schedule),
    Effect.fnUntraced(function* ({ attempt, input }) {
      return (yield* ask(holds, input, true)) && !(yield* ask(until, input, false)) && attempt <= times
    })
  )
}

const announce = ({ attempt, duration, input }: Schedule.Metadata): Effect.Effect<void> =>
  onCurrent((task) => {
    const { causes = [], message } = describeFailure(Cause.fail(input))
    const delayMillis = Math.min(Math.max(0, Duration.toMillis(duration)), Number.MAX_SAFE_INTEGER)
    return task.retry(attempt + 1, delayMillis, [message, ...causes].join(": "))
  })

const retrying = (effect: AnyEffect, policy: Policy, outlet?: Outlet<never>): AnyEffect =>
  Effect.withFiber((fiber) => {
    const figure = currentFigure(fiber)
    let before: Progress | undefined
    const attempt = Effect.suspend(() => ((before = figure?.latest), asTry(effect)))
    // The wait is no part of a rate, but an attempt that moved no figure may be only a small job beside the one that does.
    const pauseFigure = Effect.suspend(() => (figure && figure.latest !== before ? figure.pause() : Effect.void))
    const pause = Effect.andThen(pauseFigure, () => outlet?.pause?.() ?? Effect.void)
    return Effect.retry(
      attempt,
      Schedule.tap(scheduleOf(policy), (step) => Effect.andThen(pause, announce(step)))
    )
  })

const retryImpl = (self: AnyEffect, policy: Policy): AnyEffect =>
  isSipper(self) ? fromBody((outlet) => retrying(runWith(self, outlet), policy, outlet)) : retrying(self, policy)

// Its precise types are in `Task.ts`.
export const retry = retryImpl as unknown as (self: never, policy: never) => never
