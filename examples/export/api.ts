// The job and its endpoints. The server and the page both import this file.
import { Schema } from "effect"
import { HttpApi, HttpApiEndpoint, HttpApiError, HttpApiGroup, HttpApiSchema } from "effect/http-api"
import * as Job from "sipper-platform/Job"
import * as JobApi from "sipper-platform/JobApi"

export const Table = Schema.Literals(["orders", "messages", "activity"])
export type Table = typeof Table.Type

export class QuotaExceeded extends Schema.TaggedError<QuotaExceeded>()("QuotaExceeded", {
  limitBytes: Schema.Int,
  rowsWritten: Schema.Int
}) {}

/** The progress is also the checkpoint, so it says how long the file was after `completed` rows. */
export const Written = Schema.Struct({
  completed: Schema.Int,
  total: Schema.Int,
  bytes: Schema.Int,
  etaMillis: Schema.optionalKey(Schema.Int)
})
export type Written = typeof Written.Type

export const Export = Job.make("Export", {
  payload: { table: Table },
  progress: Written,
  output: { rows: Schema.Int, bytes: Schema.Int },
  error: QuotaExceeded
})

const download = HttpApiEndpoint.get("download", "/exports/:id/file", {
  params: { id: Schema.String },
  success: HttpApiSchema.StreamUint8Array({ contentType: "text/csv" }),
  error: [HttpApiError.Unauthorized, HttpApiError.NotFound]
})

export const Api = HttpApi.make("api").add(
  JobApi.group(Export, { path: "/exports" }),
  HttpApiGroup.make("files").add(download)
)
