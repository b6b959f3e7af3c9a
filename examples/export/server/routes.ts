// The API: the job's endpoints, and the download of a finished file.
import { Effect, Layer } from "effect"
import { HttpServerResponse } from "effect/http"
import { HttpApiBuilder, HttpApiError } from "effect/http-api"
import * as JobApi from "sipper-platform/JobApi"
import { Api, Export } from "../api.ts"
import { owner } from "./session.ts"
import { fileOf } from "./settings.ts"

const download = Effect.fnUntraced(
  function* (id: string) {
    // Another owner's job is not found.
    const job = yield* Export.get(id, { owner: yield* owner })
    if (job.status !== "succeeded") return yield* new HttpApiError.NotFound()
    return yield* HttpServerResponse.file(yield* fileOf(job.id), {
      contentType: "text/csv",
      headers: { "content-disposition": `attachment; filename="${job.payload.table}.csv"`, "cache-control": "no-store" }
    })
  },
  Effect.catchReason("JobError", "NotFound", () => Effect.fail(new HttpApiError.NotFound())),
  Effect.catchTag(["JobError", "PlatformError", "ConfigError"], Effect.die)
)

const Files = HttpApiBuilder.group(Api, "files", (handlers) =>
  handlers.handle("download", ({ params }) => download(params.id))
)

export const ApiLive = HttpApiBuilder.layer(Api).pipe(Layer.provide([JobApi.layer(Api, Export, { owner }), Files]))
