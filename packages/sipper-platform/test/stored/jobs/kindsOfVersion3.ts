// The program whose jobs are in the stored databases of version 3. Its names, Schemas and steps must stay as they were stored.
import { Effect, Layer, Schedule, Schema } from "effect"
import { Activity } from "effect/workflow"
import { Sipper, Task } from "sipper"
import * as Job from "sipper-platform/Job"

const retention = "36500 days"

export const Part = Job.make("Part", {
  payload: Schema.String,
  error: Schema.String,
  retention,
  limit: { perOwner: 1 }
})
export const Whole = Job.make("Whole", { error: Schema.String, retention })
export const Flaky = Job.make("Flaky", {
  payload: Schema.Int,
  error: Schema.String,
  retention,
  retry: Schedule.upTo(Schedule.spaced("1 day"), { times: 1 })
})
export const Slow = Job.make("Slow", { retention, timeout: 1 })
export const Nightly = Job.make("Nightly", { retention })

export const nightly = Nightly.layerCron("0 0 * * *", undefined)

/** The work of every kind. `done` lists what it has really done, and the steps and parts in `failing` fail. */
export const makeWorkers = (failing: ReadonlyArray<string>) => {
  const done: Array<string> = []
  const act = (name: string) =>
    Effect.suspend(() => (done.push(name), failing.includes(name) ? Effect.fail(name) : Effect.void))
  const step = (name: string) => Activity.make({ name, error: Schema.String, execute: act(name) })
  const child = (key: string) => Effect.catchTag(Part.child(key, { key }), "JobError", Effect.die)
  const order = Effect.all([Task.log("paying"), Effect.catch(child("card"), () => child("bank")), child("ship")])
  const layer = Layer.mergeAll(
    Part.toLayer((name) => Sipper.fromEffect(act(name))),
    Whole.toLayer(() => Sipper.fromEffect(Effect.asVoid(order))),
    Flaky.toLayer((n) => Sipper.fromEffect(Effect.andThen(step(`book ${n}`), step(`pay ${n}`)))),
    Slow.toLayer(() => Sipper.fromEffect(Effect.never))
  )
  return { layer, done }
}
