import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as HttpEffect from "effect/http/HttpEffect"
import * as HttpServerResponse from "effect/http/HttpServerResponse"
import type { HttpApi } from "effect/http-api/HttpApi"
import * as HttpApiBuilder from "effect/http-api/HttpApiBuilder"
import type * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import * as Sipper from "sipper/Sipper"
import { JobError, jobError } from "../job/error.ts"
import { check } from "../job/ids.ts"
import { type Definition, JobsKey } from "../job/service.ts"
import { makeBodyReader } from "./body.ts"
import type { AnyGroup } from "./group.ts"
import { hangUpAtShutdown } from "./shutdown.ts"

/** The messages of these reasons can quote a defect, a stored value or the database, so they stay in the server's log. */
const hideDetails = <E>(job: Definition, error: E): Effect.Effect<never, E | JobError> => {
  if (!(error instanceof JobError)) return Effect.fail(error)
  const { _tag, message } = error.reason
  if (_tag !== "Died" && _tag !== "Unavailable") return Effect.fail(error)
  const told = _tag === "Died" ? `The ${job.name} job died` : "The jobs' database failed"
  return Effect.andThen(Effect.logWarning(message), Effect.fail(jobError(_tag, told)))
}

/** HttpApi sends the whole cause of a stream's failure, so only an error may be left in it. */
const toEvents = (job: Definition, watch: Sipper.Sipper<unknown, unknown, unknown>) =>
  Stream.catchCause(Sipper.toEvents(watch), (cause) => {
    // The layer is closing, and the client will connect again.
    if (Cause.hasInterruptsOnly(cause)) return Stream.empty
    const error = Cause.hasFails(cause) ? Cause.squash(cause) : jobError("Died", Cause.pretty(cause))
    return Stream.fromEffect(hideDetails(job, error))
  })

// An answer is for one owner and one moment. The second header keeps nginx from holding the events back.
const uncached = /* @__PURE__ */ HttpEffect.appendPreResponseHandler((_, response) =>
  Effect.succeed(HttpServerResponse.setHeaders(response, { "cache-control": "no-store", "x-accel-buffering": "no" }))
)

export const makeHandlers = <Out, In>(
  api: unknown,
  job: Definition,
  findOwner: Effect.Effect<string, unknown, unknown>
): Layer.Layer<Out, never, In> => {
  const readBody = makeBodyReader(job)

  const asOwner = <A, R>(call: (owner: string) => Effect.Effect<A, JobError, R>) =>
    Effect.gen(function* () {
      yield* uncached
      const owner = yield* findOwner as Effect.Effect<string | undefined>
      // A call without an owner would reach every owner's jobs.
      yield* Effect.orDie(check("owner", owner ?? ""))
      return yield* Effect.catch(call(owner as string), (error) => hideDetails(job, error))
    })

  const layer = HttpApiBuilder.group(api as HttpApi<string, AnyGroup>, job.name, (handlers) =>
    JobsKey.useSync((jobs) =>
      handlers
        .handleRaw("start", ({ request }) =>
          asOwner((owner) =>
            readBody(request).pipe(
              Effect.flatMap(({ payload, id }) => jobs.start(job, payload, { id, owner })),
              Effect.map((id) => ({ id }))
            )
          )
        )
        .handle("list", ({ query }) => asOwner((owner) => jobs.list(job, { ...query, owner })))
        .handle("get", ({ params: { id } }) => asOwner((owner) => jobs.get({ job, id, owner })))
        .handle("watch", ({ params: { id }, request }) =>
          asOwner((owner) =>
            jobs.attach({ job, id, owner }).pipe(
              Effect.tap(hangUpAtShutdown(request)),
              Effect.map((watch) => toEvents(job, watch))
            )
          )
        )
        .handle("cancel", ({ params: { id } }) =>
          asOwner((owner) => Effect.map(jobs.cancel({ job, id, owner }), (status) => ({ status })))
        )
    )
  )
  return layer as unknown as Layer.Layer<Out, never, In>
}
