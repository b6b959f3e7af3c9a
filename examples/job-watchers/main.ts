// One job, served as server-sent events to watchers that come and go.
//
//   pnpm example examples/job-watchers/main.ts            four watchers follow one job
//   pnpm example examples/job-watchers/main.ts --serve    only the server, for curl
import { NodeHttpClient, NodeHttpServer, NodeRuntime } from "@effect/platform-node"
import { Console, Effect, Layer, Stream } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import { createServer } from "node:http"
import { Progress, Sipper } from "sipper"
import { submit, watch } from "./client.ts"
import { render } from "./render.ts"
import { routes } from "./routes.ts"

const Server = HttpRouter.serve(routes(render), { disableLogger: true, disableListenLog: true }).pipe(
  Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }))
)

const demonstrate = Effect.fnUntraced(function* (origin: string) {
  const job = watch(yield* submit(origin, { frames: 12 }))
  const show = (name: string) => (progress: Progress.Progress) => Console.log(`${name}: ${Progress.format(progress)}`)
  const follow = (name: string) =>
    Effect.flatMap(Sipper.runForEach(job, show(name)), (film) => Console.log(`${name}: got ${film.frames} frames`))

  const restless = Stream.runForEach(Stream.take(job, 2), show("restless")).pipe(
    Effect.andThen(Console.log("restless: left")),
    Effect.andThen(Effect.delay(follow("restless"), "700 millis"))
  )
  yield* Effect.all([follow("steady"), Effect.delay(follow("late"), "800 millis"), restless], { concurrency: 3 })
  yield* follow("afterwards")
})

const serve = (origin: string) =>
  Console.log(
    `Start:  curl ${origin}/jobs --json '{"frames":600}'
Watch:  curl -N ${origin}/jobs/ID
Cancel: curl -X DELETE ${origin}/jobs/ID`
  ).pipe(Effect.andThen(Effect.never))

HttpServer.addressFormattedWith(process.argv.includes("--serve") ? serve : demonstrate).pipe(
  Effect.provide([Server, NodeHttpClient.layerNodeHttp]),
  NodeRuntime.runMain
)
