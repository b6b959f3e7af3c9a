// The program whose jobs are in the stored databases. Its names, Schemas and steps must stay as they were stored.
import { Effect, Layer, Option, Schema } from "effect"
import { Activity, DurableClock, DurableDeferred, Workflow } from "effect/workflow"
import { Sipper, Task } from "sipper"
import * as Job from "sipper-platform/Job"

export class Quota extends Schema.TaggedError<Quota>()("Quota", { limit: Schema.Int }) {}

const retention = "36500 days"
const steps = Schema.Array(Schema.String)

export const Export = Job.make("Export", {
  payload: { rows: Schema.Int },
  output: { rows: Schema.Int, from: Schema.Int },
  error: Quota,
  retention
})
export const Reindex = Job.make("Reindex", { progress: Schema.Int, output: Schema.Int, retention })
export const Charge = Job.make("Charge", { output: steps, retention })
export const Remind = Job.make("Remind", { payload: { days: Schema.Int }, output: steps, retention })
export const Order = Job.make("Order", { output: steps, retention })
export const Trip = Job.make("Trip", {
  payload: { ending: Schema.Literals(["wait", "fail"]) },
  error: Quota,
  retention
})
export const Deploy = Job.make("Deploy", { progress: Task.Tree, retention })

export const Approval = DurableDeferred.make("approval", { success: Schema.String })

/** The work of every kind. `done(job)` lists what a job has really done, as opposed to what it read from the database. */
export const makeWorkers = () => {
  const deeds = new Map<string, ReadonlyArray<string>>()
  const done = (job: string) => deeds.get(job) ?? []
  const record = (job: string, deed: string) => Effect.sync(() => void deeds.set(job, [...done(job), deed]))
  const step = (job: string, name: string) =>
    Activity.make({ name, success: Schema.String, execute: Effect.as(record(job, name), `${name} today`) })

  const layer = Layer.mergeAll(
    Export.toLayer(
      Sipper.fn(function* (sender, { rows }, { checkpoint, id }) {
        yield* record(`Export ${id}`, "run")
        const from = Option.getOrUndefined(checkpoint)?.completed ?? 0
        for (let row = from + 1; row <= rows; row++) yield* sender.send({ completed: row, total: rows })
        return { rows, from }
      })
    ),
    Reindex.toLayer((_, { checkpoint }) => Sipper.succeed(Option.getOrElse(checkpoint, () => 0))),
    Charge.toLayer(
      Sipper.fn(function* (_sender, _payload, { id }) {
        const job = `Charge ${id}`
        const execute = Effect.as(record(job, "quote"), "quote today")
        const quote = Activity.make({ name: "quote", success: Schema.String, error: Quota, execute })
        const pay = Activity.make({
          name: "pay",
          success: Schema.String,
          execute: Effect.andThen(record(job, "pay"), Activity.idempotencyKey("pay"))
        })
        return [yield* step(job, "reserve"), yield* Effect.orDie(Activity.retry(quote, { times: 1 })), yield* pay]
      })
    ),
    Remind.toLayer(
      Sipper.fn(function* (_sender, { days }, { id }) {
        const drafted = yield* step(`Remind ${id}`, "draft")
        yield* DurableClock.sleep({ name: "pause", duration: `${days} days` })
        return [drafted, yield* step(`Remind ${id}`, "send")]
      })
    ),
    Order.toLayer(
      Sipper.fn(function* (_sender, _payload, { id }) {
        const asked = yield* step(`Order ${id}`, "ask")
        const answer = DurableDeferred.await(Approval)
        if (id !== "racing" && id !== "overdue") return [asked, yield* answer]
        const deadline = DurableClock.sleep({ name: "deadline", duration: id === "overdue" ? "3 days" : "36500 days" })
        const effects = [answer, Effect.as(deadline, "expired")] as const
        return [
          asked,
          yield* DurableDeferred.raceAll({ name: "decision", success: Schema.String, error: Schema.Never, effects })
        ]
      })
    ),
    Trip.toLayer(
      Sipper.fn(function* (_sender, { ending }, { id }) {
        for (const name of ["flight", "hotel"]) {
          yield* Workflow.withCompensation(step(`Trip ${id}`, name), (booked) => record(`Trip ${id}`, `undo ${booked}`))
        }
        if (ending === "fail") return yield* new Quota({ limit: 2 })
        yield* DurableDeferred.await(Approval)
      })
    )
  )
  return { layer, done }
}
