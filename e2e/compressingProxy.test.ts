// A job's events through a real nginx that compresses everything. It takes no notice of `no-transform`.
import { expect, it } from "@effect/vitest"
import { Effect, Layer, Option, Stream } from "effect"
import { spawn } from "node:child_process"
import { once } from "node:events"
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"
import { delimiter, join } from "node:path"
import { Sipper } from "sipper"
import * as Job from "sipper-platform/Job"
import { onTestFinished, vi } from "vitest"
import { puppets } from "../packages/sipper-platform/test/job/fixtures.ts"
import { ask, clientFor, serve } from "../packages/sipper-platform/test/jobApi/server.ts"
import { freePort } from "./ports.ts"

const startProxy = async (upstream: string): Promise<string> => {
  const [prefix, port] = [mkdtempSync(join(tmpdir(), "sipper-proxy-")), await freePort()]
  writeFileSync(
    join(prefix, "nginx.conf"),
    `daemon off; master_process off; pid nginx.pid; error_log stderr; events {}
    http {
      ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path temp;`).join(" ")}
      access_log off; gzip on; gzip_types *;
      server { listen 127.0.0.1:${port}; location / { proxy_pass ${upstream}; } }
    }`
  )
  const env = { PATH: `${process.env["PATH"]}${delimiter}/usr/sbin` }
  const nginx = spawn("nginx", ["-p", prefix, "-c", join(prefix, "nginx.conf")], { env, stdio: "inherit" })
  onTestFinished(async () => {
    if (nginx.pid !== undefined && nginx.kill("SIGKILL")) await once(nginx, "exit")
    rmSync(prefix, { recursive: true })
  })
  await once(nginx, "spawn")
  await vi.waitUntil(() => existsSync(join(prefix, "nginx.pid")), 20_000)
  return `http://127.0.0.1:${port}`
}

it.live("both streams give each event while the job is still running", () => {
  const [work, http] = [puppets(), serve()]
  return Effect.gen(function* () {
    const proxy = yield* Effect.promise(() => startProxy(http.origin()))
    const ann = yield* clientFor(proxy, "ann")
    const id = yield* ann.start({ file: "a" })
    const run = yield* work.next
    const watcher = yield* Sipper.start(ann.watch(id))
    for (const step of [1, 2]) {
      yield* run.send(step)
      expect(yield* watcher.sip).toEqual(Option.some(step))
    }
    expect(yield* Stream.runCollect(Stream.take(ann.watchList(), 1))).toMatchObject([{ id, progress: 2 }])
    yield* run.end(Effect.succeed("a.zip"))
    expect(yield* watcher).toBe("a.zip")
    expect((yield* ask(`${proxy}/exports/${id}/events`)).headers["content-encoding"]).toBe("gzip")
  }).pipe(Effect.provide(Layer.provide(Layer.merge(work.layer, http.layer), Job.layerMemory)))
})
