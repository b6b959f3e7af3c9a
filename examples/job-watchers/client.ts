import { Effect, Schedule, Schema, Stream } from "effect"
import { Sse } from "effect/encoding"
import { HttpBody, HttpClient, HttpClientResponse } from "effect/http"
import { Sipper } from "sipper"
import { Message, type Order, Ticket } from "./protocol.ts"

/** Starts a job on the server at `origin`, and gives the job's URL. */
export const submit = (origin: string, order: Order) =>
  HttpClient.post(`${origin}/jobs`, { body: HttpBody.jsonUnsafe(order) }).pipe(
    Effect.flatMap(HttpClientResponse.filterStatusOk),
    Effect.flatMap(HttpClientResponse.schemaBodyJson(Ticket)),
    Effect.map(({ id }) => `${origin}/jobs/${id}`)
  )

/** The job at `url` as a sipper again. Stopping it closes the connection, and leaves the job running. */
export const watch = (url: string) =>
  HttpClient.get(url).pipe(
    Effect.flatMap(HttpClientResponse.filterStatusOk),
    HttpClientResponse.stream,
    Stream.decodeText,
    Stream.pipeThroughChannel(Sse.decodeDataSchema(Schema.toCodecJson(Message))),
    Stream.mapEffect(({ data }) =>
      data._tag === "JobFailed" || data._tag === "JobCancelled" ? Effect.fail(data) : Effect.succeed(data)
    ),
    Sipper.fromEvents,
    // A lost connection is worth another try. The job's own ending, or a 404, is not.
    Sipper.retry({
      while: (error) =>
        error._tag === "Truncated" || (error._tag === "HttpClientError" && error.reason._tag !== "StatusCodeError"),
      schedule: Schedule.spaced("200 millis"),
      times: 25
    })
  )
