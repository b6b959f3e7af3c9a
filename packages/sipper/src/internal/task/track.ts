import * as Effect from "effect/Effect"
import * as Sender from "../../Sender.ts"
import type * as Sipper from "../../Sipper.ts"
import type { Progress } from "../progress/value.ts"
import { wrap } from "../runtime/outlet.ts"
import { fromBody } from "../sipper/prototype.ts"
import { runWith } from "../sipper/run.ts"
import { CurrentTask, Reporter } from "./context.ts"
import { ended, started } from "./events.ts"
import { InFlightReports } from "./inFlight.ts"
import type { Event } from "./model.ts"

/** Runs `use` as a task. Once `Started` has been sent, `Ended` is sent too, even after an interruption. */
const asTask = <A, E, R>(
  reporter: Sender.Sender<Event>,
  label: string,
  parentId: number | undefined,
  use: (id: number) => Effect.Effect<A, E, R>
): Effect.Effect<A, E, R> => {
  const start = started(label, parentId)
  return Effect.acquireUseRelease(
    reporter.send(start),
    () => Effect.provideService(use(start.id), CurrentTask, start.id),
    (_, exit) => reporter.send(ended(start.id, exit))
  )
}

export const trackEffect = <A, E, R>(self: Effect.Effect<A, E, R>, label: string): Effect.Effect<A, E, R> =>
  Effect.withFiber((fiber) => {
    const reporter = fiber.getRef(Reporter)
    return reporter === Sender.drain ? self : asTask(reporter, label, fiber.getRef(CurrentTask), () => self)
  })

export const track = <A, P extends Progress, E, R>(
  self: Sipper.Sipper<A, P, E, R>,
  label: string
): Sipper.Sipper<A, P, E, R> =>
  fromBody((outlet) =>
    Effect.withFiber((fiber) => {
      const reporter = fiber.getRef(Reporter)
      if (reporter === Sender.drain) return runWith(self, outlet)
      return asTask(reporter, label, fiber.getRef(CurrentTask), (id) => {
        const reports = new InFlightReports()
        const input = wrap<P, P>(outlet, (emit) => (progress) => {
          const report = reporter.send({ _tag: "Advanced", id, progress })
          if (report === Effect.void) return emit(progress)
          return Effect.flatMap(reports.run(report), () => (reports.closed ? Effect.void : emit(progress)))
        })
        return Effect.onExit(runWith(self, input), () => reports.close())
      })
    })
  )
