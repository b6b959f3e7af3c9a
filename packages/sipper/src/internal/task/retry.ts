import * as Cause from "effect/Cause"
import * as Duration from "effect/Duration"
import * as Effect from "effect/Effect"
import { identity } from "effect/Function"
import * as Schedule from "effect/Schedule"
import { lift } from "../operators/onWork.ts"
import { OnPause } from "../progress/pause.ts"
import { asTry } from "../runtime/current.ts"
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

const pauseRates: Effect.Effect<unknown> = /* @__PURE__ */ Effect.withFiber((fiber) => {
  currentFigure(fiber)?.pause()
  return fiber.getRef(OnPause)("retry")
})

const retryImpl = (self: AnyEffect, policy: Policy): AnyEffect => {
  const schedule = Schedule.tap(scheduleOf(policy), (step) => Effect.andThen(announce(step), pauseRates))
  const retrying = (effect: AnyEffect): AnyEffect => Effect.retry(asTry(effect), schedule)
  return isSipper(self) ? lift(self, retrying) : retrying(self)
}

// Its precise types are in `Task.ts`.
export const retry = retryImpl as unknown as (self: never, policy: never) => never
