// An "export my data" page. One process serves the page and the API, and does the work.
//
//   pnpm example:export
//   PORT=8080 DATA_DIR=exports pnpm example:export
//
// Start an export, kill the process, and start it again: the open page goes on to the result.
import { NodeHttpServer, NodeRuntime } from "@effect/platform-node"
import { LibsqlClient } from "@effect/sql-libsql"
import { Console, Effect, FileSystem, Layer } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { createServer } from "node:http"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import * as Job from "sipper-platform/Job"
import { ConsoleLive, consolePath } from "./server/console.ts"
import { PageLive } from "./server/page.ts"
import { ApiLive } from "./server/routes.ts"
import { dataFolder, port } from "./server/settings.ts"
import { ExportLive } from "./server/work.ts"

const Database = Layer.unwrap(
  Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    const folder = yield* dataFolder
    yield* fs.makeDirectory(folder, { recursive: true })
    return LibsqlClient.layer({ url: pathToFileURL(join(folder, "jobs.db")).href, intMode: "bigint" })
  })
)

const PrintUrl = Layer.effectDiscard(
  HttpServer.addressFormattedWith((url) => Console.log(`Open ${url}\nThe job console is at ${url}${consolePath}`))
)

const explainPort = Effect.fnUntraced(function* () {
  yield* Console.error(`Port ${yield* port} is in use or not allowed. Set PORT to another, or to 0 for any free one.`)
  process.exitCode = 1
})

PrintUrl.pipe(
  Layer.provide(
    HttpRouter.serve(Layer.mergeAll(ApiLive, ConsoleLive, PageLive), { disableLogger: true, disableListenLog: true })
  ),
  Layer.provide(ExportLive),
  Layer.provide(Job.layerCluster),
  Layer.provide(Database),
  // The port is taken first, so a second start fails before it can take a job.
  Layer.provide(
    Layer.unwrap(Effect.map(port, (port) => NodeHttpServer.layer(createServer, { host: "127.0.0.1", port })))
  ),
  Layer.launch,
  Effect.catchTag("ServeError", explainPort),
  NodeRuntime.runMain
)
