// What a release has stored or sent still opens. The release's own code makes the data, so no fixture can drift.
import { execFile } from "node:child_process"
import { readdirSync, readFileSync } from "node:fs"
import { join } from "node:path"
import { promisify } from "node:util"
import { Effect, Schema, Sink, Stream } from "effect"
import * as current from "sipper"
import { Http } from "sipper-platform"
import { beforeAll, describe, expect, it } from "vitest"
import { expectSaved, nodeClient, once, tempFolder } from "../../packages/sipper-platform/test/http/clients.ts"
import { gated, large, MiB, stalling } from "../../packages/sipper-platform/test/http/rangeServer.ts"
import { file, sample, serve, sha256 } from "../../packages/sipper-platform/test/http/server.ts"
import { json } from "../../packages/sipper/test/wire/wire.ts"
import { root } from "../../tools/workspace.ts"
import { makeProject, type Project } from "./project.ts"
import { releases } from "./releases.ts"

type Core = typeof current

describe.for(releases)("data of the release $commit", ({ commit }) => {
  let project: Project
  let released: Core
  let ReleasedHttp: typeof Http

  beforeAll(async () => {
    project = makeProject(commit, "released")
    released = await import(join(project.folder, "node_modules/sipper/dist/index.js"))
    ReleasedHttp = await import(join(project.folder, "node_modules/sipper-platform/dist/Http.js"))
    return project.remove
  })

  const lastModified = { etag: undefined, "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" }

  it.for([
    ["an ETag", {}],
    ["a date", lastModified],
    ["no size", { "content-length": undefined }]
  ] as const)("a part whose record has %s is resumed", async ([, headers]) => {
    const bytes = sample(100_000)
    const server = await serve(file(bytes, { stopAfter: 40_000, headers }), file(bytes, { headers }))
    const folder = await tempFolder()
    const [url, path] = [`${server.url}?key=1`, join(folder, "out")]
    await nodeClient.fail(ReleasedHttp.downloadFile(url, path, once))
    expect(readdirSync(folder).toSorted()).toEqual(["out.part", "out.part.json"])

    await nodeClient.succeed(Http.downloadFile(url, path, { ...once, checksum: sha256(bytes) }))
    expect(server.ranges()).toEqual([undefined, "bytes=40000-"])
    expect(sha256(readFileSync(path))).toBe(sha256(bytes))
    expect(readdirSync(folder)).toEqual(["out"])
  })

  it("a part is resumed under the longest name that the release could download to", async () => {
    const bytes = sample(100_000)
    const server = await serve(file(bytes, { stopAfter: 40_000 }), file(bytes))
    const path = join(await tempFolder(), "a".repeat(245))
    await nodeClient.fail(ReleasedHttp.downloadFile(server.url, path, once))
    await nodeClient.succeed(Http.downloadFile(server.url, path, once))
    expect([server.ranges(), sha256(readFileSync(path))]).toEqual([[undefined, "bytes=40000-"], sha256(bytes)])
  })

  it("it does not resume a part that another URL has added to under a checksum", async () => {
    const [bytes, wrong] = [sample(100_000), sample(100_000, "b")]
    const server = await serve(file(bytes, { stopAfter: 40_000 }), file(bytes))
    const mirror = await serve(file(wrong, { stopAfter: 10_000 }))
    const path = join(await tempFolder(), "out")
    for (const { url } of [server, mirror]) {
      await nodeClient.fail(Http.downloadFile(url, path, { ...once, checksum: sha256(bytes) }))
    }
    await nodeClient.succeed(ReleasedHttp.downloadFile(server.url, path, once))
    expect([mirror.ranges(), sha256(readFileSync(path))]).toEqual([["bytes=40000-"], sha256(bytes)])
  })

  it("its part is continued over several connections", async () => {
    const server = await serve(file(large, { stopAfter: 2 * MiB }), gated(3, large))
    const path = join(await tempFolder(), "out")
    await nodeClient.fail(ReleasedHttp.downloadFile(server.url, path, once))
    const { events } = await expectSaved(large, server.url, { connections: 3 }, { path })
    expect(events[0]?.completed).toBeGreaterThan(0)
  })

  it("it does not take a part with gaps for one of its own", async () => {
    const halves = Array.from({ length: 4 }, () => stalling(large, MiB))
    const [server, path] = [await serve(...halves, file(large)), join(await tempFolder(), "out")]
    const running = nodeClient.watch(Http.downloadFile(server.url, path, { connections: 4 }))
    await running.reached(4 * MiB)
    await running.interrupt()
    await nodeClient.succeed(ReleasedHttp.downloadFile(server.url, path, once))
    expect([server.ranges().at(-1), sha256(readFileSync(path))]).toEqual([undefined, sha256(large)])
  })

  const full = { completed: 1, total: 2, unit: "rows", message: "é", rate: 0.5, etaMillis: 2000 }

  const wireOf = ({ SipperEvent, Task }: Core) =>
    json(SipperEvent.schema({ output: Schema.String, progress: Task.Tree }))

  /** The events of a real run, whose trees have every outcome and every field of `Progress`. */
  const eventsOf = async ({ Sipper, Task }: Core) => {
    const child = (label: string, end: Effect.Effect<void, string>) =>
      Sipper.make((sender: current.Sender.Sender<typeof full>) => Effect.andThen(sender.send(full), end)).pipe(
        Task.track(label),
        Effect.exit
      )
    const children = [child("a", Effect.void), child("b", Effect.fail("no")), child("c", Effect.interrupt)]
    const job = Task.tree(Task.trackEffect(Effect.as(Effect.all(children), "out"), "all"))
    return Effect.runPromise(Stream.runCollect(Sipper.toEvents(job)))
  }

  it("events, trees and progress that it sends decode whole", async () => {
    const events = await eventsOf(released)
    expect(JSON.stringify(events)).toMatch(/etaMillis.*success.*failure.*interrupted.*Done/)
    expect(events.map(wireOf(released).encode).map(wireOf(current).decode)).toMatchObject(events)
    expect(json(current.Progress.Progress).decode(json(released.Progress.Progress).encode(full))).toEqual(full)
  })

  it("events, trees and progress that the working tree sends decode in it", async () => {
    const events = await eventsOf(current)
    const decoded = events.map(wireOf(current).encode).map(wireOf(released).decode)
    expect(decoded.slice(-2)).toMatchObject([
      {
        progress: {
          tasks: [
            { label: "all", outcome: "success" },
            { label: "a", parentId: expect.any(Number), progress: full, outcome: "success" },
            { label: "b", outcome: "failure", message: "no" },
            { label: "c", outcome: "interrupted" }
          ],
          omitted: 0
        }
      },
      { _tag: "Done", output: "out" }
    ])
    expect(json(released.Progress.Progress).decode(json(current.Progress.Progress).encode(full))).toEqual(full)
  })

  it("its mirror shows a tree with a plan and notes, and takes no step that never started for a success", async () => {
    const { Sipper, Task } = current
    const steps = [
      Task.plan(["a", "b"]),
      Task.trackEffect(Effect.all([Task.log("x"), Task.warn("y"), Task.skip()]), "a")
    ]
    const { progress } = await Effect.runPromise(Sipper.runCollect(Task.tree(Effect.all(steps))))
    const trees = progress.map(json(Task.Tree).encode).map(json(released.Task.Tree).decode)
    const mirror = released.Task.mirror(released.Sipper.fromStream(Stream.fromIterable(trees), Sink.drain))
    const mirrored = await Effect.runPromise(released.Sipper.runCollect(released.Task.tree(mirror)))
    expect(mirrored.progress.at(-1)?.tasks.map(({ label, outcome }) => `${label} ${outcome}`)).toEqual([
      "a success",
      "b interrupted"
    ])
  })

  it("a library that keeps its own copy of it reports under ids that are not the working tree's", async () => {
    const tasks = [released, current].flatMap(({ Task }) =>
      Array.from({ length: 50 }, () => Task.trackEffect(Effect.void, "a"))
    )
    const { progress } = await Effect.runPromise(current.Sipper.runCollect(current.Task.tree(Effect.all(tasks))))
    expect(new Set(progress.at(-1)?.tasks.map(({ id }) => id)).size).toBe(100)
  })

  it("the demo keeps the names in its .names.json", async () => {
    const server = await serve(({ url }, response) => response.end(url))
    const out = await tempFolder()
    const demo = (cwd: string, ...paths: Array<string>) => {
      const flags = ["--conditions=sipper-source", "--import", "tsx", "examples/download-manager/main.ts", "--out", out]
      return promisify(execFile)(process.execPath, [...flags, ...paths.map((path) => server.origin + path)], { cwd })
    }
    await demo(project.folder, "/1/x", "/2/x")
    await demo(root, "/3/x", "/2/x", "/1/x")
    const names = readdirSync(out).filter((name) => !name.startsWith("."))
    expect(Object.fromEntries(names.map((name) => [name, readFileSync(join(out, name), "utf8")]))).toEqual({
      x: "/1/x",
      "x-2": "/2/x",
      "x-3": "/3/x"
    })
  })
})
