// The console on loopback, with jobs that do what a test says, and other servers around it.
import { NodeHttpServer } from "@effect/platform-node"
import { Effect, Layer, Logger, ManagedRuntime, Schema } from "effect"
import { HttpRouter, HttpServer } from "effect/http"
import type { WorkflowEngine } from "effect/workflow"
import { once } from "node:events"
import { createServer, request, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { Task } from "sipper"
import * as Job from "sipper-platform/Job"
import * as JobConsole from "sipper-platform/JobConsole"
import { onTestFinished } from "vitest"

export class BadFile extends Schema.TaggedError<BadFile>()("BadFile", { why: Schema.String }) {}

export const Encode = Job.make("Encode", { payload: Schema.String, output: Schema.String, error: BadFile })

/** No worker takes these, so they stay queued. */
export const Mail = Job.make("Mail", { payload: Schema.String })

export type Work = (
  file: string,
  run: Job.Run<unknown>
) => Effect.Effect<string, BadFile, Job.Jobs | WorkflowEngine.WorkflowInstance>

/** `serve` starts a server for the jobs, and may be called again. */
export const startJobs = (work: Work = Effect.succeed) => {
  const jobs = ManagedRuntime.make(
    Encode.toLayer((file, run) => Task.toSipper(work(file, run))).pipe(
      Layer.provideMerge(Job.layerMemory),
      Layer.provide(Logger.layer([]))
    )
  )
  onTestFinished(() => jobs.dispose())

  const serve = async (authorize: Effect.Effect<boolean, unknown> = Effect.succeed(true)) => {
    const routes = JobConsole.layer({ path: "/jobs", jobs: [Encode, Mail], authorize })
    // The console must not depend on a browser's refusal to send or show a request from elsewhere.
    const runtime = ManagedRuntime.make(
      HttpRouter.serve(Layer.merge(routes, HttpRouter.cors()), { disableLogger: true, disableListenLog: true }).pipe(
        Layer.provide(Layer.succeedContext(await jobs.context())),
        Layer.provideMerge(NodeHttpServer.layer(createServer, { host: "127.0.0.1", port: 0 }))
      )
    )
    onTestFinished(() => runtime.dispose())
    const origin = await runtime.runPromise(HttpServer.addressFormattedWith(Effect.succeed))
    return { url: `${origin}/jobs`, stop: () => runtime.dispose() }
  }

  return { run: jobs.runPromise, serve }
}

/** Gives the origin of a new server. */
export const listen = async (listener: RequestListener): Promise<string> => {
  const server = createServer(listener).listen(0, "127.0.0.1")
  onTestFinished(() => server.close().closeAllConnections())
  await once(server, "listening")
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
}

/** Serves the console at `target` as `/ops/queue`, and changes the Host header, as nginx does by default. */
export const startProxy = async (target: () => string): Promise<string> => {
  const origin = await listen((incoming, response) => {
    const rest = /^\/ops\/queue([/?].*)?$/.exec(incoming.url!)
    if (!rest) return response.writeHead(404).end()
    const headers = { ...incoming.headers, host: new URL(target()).host }
    const upstream = request(target() + (rest[1] ?? ""), { method: incoming.method, headers, agent: false }, (answer) =>
      answer.on("error", () => response.destroy()).pipe(response.writeHead(answer.statusCode!, answer.headers))
    )
    upstream.on("error", () => (response.headersSent ? response.destroy() : response.writeHead(502).end("Bad Gateway")))
    response.on("close", () => upstream.destroy())
    return incoming.pipe(upstream)
  })
  return `${origin}/ops/queue`
}
