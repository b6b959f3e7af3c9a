// What the jobs of `kinds.ts` do in a worker. Each notes its events on the board.
import { type Cause, Effect, Exit, Option, Schema } from "effect"
import { SqlClient } from "effect/sql"
import { Activity, DurableClock, Workflow } from "effect/workflow"
import { randomUUID } from "node:crypto"
import { type Sender, Sipper } from "sipper"
import type * as Job from "sipper-platform/Job"
import type { Board, Event } from "./board.ts"
import { Book, Count, Steps, Tally, Write } from "./kinds.ts"

const crash = Effect.andThen(
  Effect.sync(() => process.kill(process.pid, "SIGKILL")),
  Effect.never
)

const step = <R>(name: string, execute: Effect.Effect<void, never, R>) => Activity.make({ name, execute })

const stepGiving = (name: string, execute: Effect.Effect<string>) =>
  Activity.make({ name, success: Schema.String, execute })

/** A layer for each kind. */
export const workOf = (worker: string, board: Board, options: { readonly concurrency?: number | undefined }) => {
  const noteFor = ({ id, attempt }: Job.Run<unknown>) => {
    const run = randomUUID().slice(0, 8)
    return (what: string, details?: Pick<Event, "step" | "value">) =>
      board.note({ what, worker, id, attempt, run, ...details })
  }

  const count = ({ fatal }: { readonly fatal: boolean }, run: Job.Run<number>) =>
    Sipper.gen(function* ({ send }: Sender.Sender<number>) {
      const note = noteFor(run)
      const checkpoint = Option.getOrElse(run.checkpoint, () => 0)
      let counted = checkpoint
      yield* Effect.acquireRelease(note("began", { value: checkpoint }), () => note("stopped", { value: counted }))
      const preparedBy = yield* stepGiving("prepare", Effect.as(note("prepared"), worker))
      const tick = checkpoint > 0 ? Effect.void : Effect.suspend(() => send(++counted))
      const counting = Effect.andThen(note("counting"), board.untilOpen(run.id, tick))
      yield* step("count", fatal ? counting.pipe(Effect.andThen(board.close(run.id)), Effect.andThen(crash)) : counting)
      const finishedBy = yield* stepGiving("finish", Effect.as(note("finished"), worker))
      return { preparedBy, finishedBy, attempt: run.attempt, checkpoint }
    })

  const book = Book.toLayer(
    Sipper.fn(function* (_, { next }, run) {
      const note = noteFor(run)
      const cleanUp = (name: string, value?: string) =>
        step(
          name,
          Effect.gen(function* () {
            yield* note(`${name} began`)
            yield* board.untilOpen(run.id, Effect.void)
            yield* note(`${name} ended`, value === undefined ? {} : { value })
          })
        )
      yield* Workflow.addFinalizer((exit) => cleanUp("finalizer", exit._tag))
      yield* Workflow.withCompensation(step("book", note("booked")), () => cleanUp("compensation"))
      if (next === "crashOnce" && !board.isOpen(run.id)) yield* crash
      yield* step("go on", Effect.andThen(note("went on"), next === "crashInStep" ? crash : Effect.void))
      if (next === "fail") yield* Effect.fail("full")
      if (next === "wait") yield* Effect.never
    }),
    options
  )

  const write = Write.toLayer(
    Sipper.fn(function* (_, __, run) {
      const note = noteFor(run)
      const sql = yield* SqlClient.SqlClient
      const insert = (value: string) => sql`INSERT INTO notes (value) VALUES (${value})`
      const attempt = <E extends Cause.YieldableError, R>(
        what: string,
        store: (value: string) => Effect.Effect<unknown, E, R>
      ) =>
        Effect.suspend(() => {
          const value = randomUUID()
          return Effect.matchEffect(store(value), {
            onSuccess: () => note(what, { value }),
            onFailure: (error) => note("refused", { value: error.message })
          })
        })
      const writes = Effect.all([
        attempt("inserted", insert),
        attempt("committed", (value) => sql.withTransaction(insert(value))),
        attempt("started", (id) => Count.start({ fatal: false }, { id }))
      ])
      yield* board.untilOpen(run.id, writes)
    }),
    options
  )

  const steps = Steps.toLayer(
    ({ pauses }, run) =>
      Sipper.gen(function* ({ send }: Sender.Sender<number>) {
        const note = noteFor(run)
        yield* Workflow.addFinalizer((exit) =>
          note("ended", { value: Exit.isSuccess(exit) ? JSON.stringify(exit.value) : String(exit.cause) })
        )
        const values: Array<string> = []
        for (const [step, { inside, after }] of pauses.entries()) {
          const value = randomUUID().slice(0, 8)
          const execute = note("ran", { step, value }).pipe(Effect.andThen(Effect.sleep(inside)), Effect.as(value))
          yield* note("reached", { step })
          const stored = yield* stepGiving(`step ${step}`, execute)
          yield* note("passed", { step, value: stored })
          values.push(stored)
          yield* send(step)
          if (after > 0) yield* DurableClock.sleep({ name: `sleep ${step}`, duration: after, inMemoryThreshold: 0 })
        }
        return [...values, randomUUID()]
      }),
    options
  )

  return {
    Count: Count.toLayer(count, options),
    Tally: Tally.toLayer(count, options),
    Book: book,
    Write: write,
    Steps: steps
  }
}
