import { Cause, Effect, Option, Schema, Stream } from "effect"
import { Sse } from "effect/encoding"
import { HttpRouter, HttpServerRequest, HttpServerResponse } from "effect/http"
import { Sipper } from "sipper"
import { type Job, makeJobs } from "./jobs.ts"
import { JobCancelled, JobFailed, Message, Order } from "./protocol.ts"

const toJson = Schema.encodeSync(Schema.fromJsonString(Schema.toCodecJson(Message)))

const ending = (cause: Cause.Cause<JobFailed>): Message =>
  Cause.hasInterruptsOnly(cause)
    ? new JobCancelled()
    : Option.getOrElse(Cause.findErrorOption(cause), () => new JobFailed({ message: "Internal error" }))

/** One watcher's view. Each event stands alone, so a watcher that comes back needs no `Last-Event-ID`. */
const eventStream = (job: Job) =>
  job.pipe(
    Sipper.throttleProgress("50 millis"),
    Sipper.toEvents,
    Stream.catchCause((cause) => Stream.succeed(ending(cause))),
    Stream.map((message) =>
      Sse.encoder.write({ _tag: "Event", event: "message", id: undefined, data: toJson(message) })
    ),
    Stream.encodeText,
    (body) =>
      HttpServerResponse.stream(body, { contentType: "text/event-stream", headers: { "cache-control": "no-store" } })
  )

const refuse = (status: number, reason: string) => HttpServerResponse.text(`${reason}\n`, { status })

/** `POST /jobs` starts `work`, `GET /jobs/:id` watches it, and `DELETE /jobs/:id` cancels it. */
export const routes = (work: (order: Order) => Job) =>
  HttpRouter.use(
    Effect.fnUntraced(function* (router) {
      const jobs = yield* makeJobs
      const withJob = (
        respond: (
          job: NonNullable<ReturnType<typeof jobs.find>>
        ) => Effect.Effect<HttpServerResponse.HttpServerResponse>
      ) =>
        Effect.flatMap(HttpRouter.params, ({ id = "" }) => {
          const job = jobs.find(id)
          return job ? respond(job) : Effect.succeed(refuse(404, "No such job"))
        })

      yield* router.add(
        "POST",
        "/jobs",
        HttpServerRequest.schemaBodyJson(Order).pipe(
          Effect.flatMap((order) => jobs.start(work(order))),
          Effect.map(
            Option.match({
              onNone: () => refuse(503, "Too many jobs"),
              onSome: (id) => HttpServerResponse.jsonUnsafe({ id }, { status: 201 })
            })
          ),
          Effect.catch((error) => Effect.succeed(refuse(400, error.message)))
        )
      )
      yield* router.add(
        "GET",
        "/jobs/:id",
        withJob((job) => Effect.succeed(eventStream(job)))
      )
      yield* router.add(
        "DELETE",
        "/jobs/:id",
        withJob((job) => Effect.as(job.interrupt, HttpServerResponse.empty()))
      )
    })
  )
