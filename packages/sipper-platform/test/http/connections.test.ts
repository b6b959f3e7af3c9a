// Transfers under a limiter's connections, as their server sees them.
import type { Socket } from "node:net"
import { join } from "node:path"
import { type Cause, Effect, Latch, Queue, Stream } from "effect"
import type { HttpClient } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { hashAt, nodeClient, onEachClient, tempFolder } from "./clients.ts"
import { large, MiB, paced, stalling } from "./rangeServer.ts"
import { digest, file, type Handler, sample, serve, sha256 } from "./server.ts"
import { serveTus } from "./tusServer.ts"

const { run, succeed, watch } = nodeClient
const small = sample(2000)

const limiterOf = (connections: number) => run(Http.makeLimiter({ connections }))

/** A client closes a socket before it opens the next, but the server may hear of the two in either order. */
const openSockets = ({ requests }: { requests: ReadonlyArray<{ socket: Socket }> }) =>
  new Set(requests.map(({ socket }) => socket).filter((socket) => !socket.destroyed)).size

const byPath =
  (handlers: Record<string, Handler>): Handler =>
  (request, response) =>
    handlers[request.url!.slice(1)]!(request, response)

it("fetches a snapshot with no more sockets than the limit, and splits its large files", async () => {
  const server = await serve(byPath({ large: paced(large), small: file(small) }))
  const [folder, limiter] = [await tempFolder(), await limiterOf(5)]
  const kinds = ["large", "large", ...Array.from({ length: 40 }, () => "small")]
  const counts: Array<number> = []
  const sampler = setInterval(() => counts.push(openSockets(server)), 5)
  await run(
    Effect.forEach(
      kinds,
      (kind, index) =>
        Http.downloadFile(`${server.origin}/${kind}`, join(folder, `${index}`), { limiter, connections: 4 }),
      { concurrency: "unbounded" }
    )
  ).finally(() => clearInterval(sampler))
  for (const [index, kind] of kinds.entries()) {
    expect(await hashAt(join(folder, `${index}`))).toBe(sha256(kind === "large" ? large : small))
  }
  expect(counts.filter((count, index) => count > 5 && counts[index + 1]! > 5 && counts[index + 2]! > 5)).toEqual([])
  expect(Math.max(...counts)).toBeGreaterThanOrEqual(5)
})

it("gives a small file a large one's extra connection, even while nobody reads the large one's progress", async () => {
  const server = await serve(byPath({ large: stalling(large, MiB / 2), small: file(small) }))
  const [folder, limiter] = [await tempFolder(), await limiterOf(3)]
  const download = Http.downloadFile(`${server.origin}/large`, join(folder, "large"), { limiter, connections: 8 })
  let isStuck = false
  const stuck = download.pipe(
    Sipper.tapProgress(({ completed }) =>
      completed > MiB ? Effect.suspend(() => ((isStuck = true), Effect.never)) : Effect.void
    )
  )
  const running = watch(stuck)
  await expect.poll(() => [isStuck, openSockets(server)], { timeout: 30_000 }).toEqual([true, 3])
  const { events } = await succeed(Http.download(`${server.origin}/small`, { limiter }))
  expect(events.slice(0, 2)).toEqual([
    { completed: 0, unit: "bytes", message: "waiting for a connection", rate: 0 },
    { completed: 0, unit: "bytes" }
  ])
  await running.interrupt()
})

it("shares the connections evenly with a large file that comes later", async () => {
  const servers = [await serve(stalling(sample(32 * MiB), 1)), await serve(stalling(sample(32 * MiB), 1))]
  const [folder, limiter] = [await tempFolder(), await limiterOf(6)]
  const start = (index: number) =>
    watch(Http.downloadFile(servers[index]!.url, join(folder, `${index}`), { limiter, connections: 6 }))
  const expectOpen = (...counts: Array<number>) =>
    expect.poll(() => servers.map(openSockets), { timeout: 30_000 }).toEqual(counts)
  const first = start(0)
  await expectOpen(6, 0)
  const second = start(1)
  await expectOpen(3, 3)
  await first.interrupt()
  await expectOpen(0, 6)
  await second.interrupt()
})

it("lets other transfers have the connection while one waits to retry", async () => {
  const [busy, free] = [
    await serve((_, response) => response.writeHead(503, { "retry-after": "60" }).end()),
    await serve(file(small))
  ]
  const limiter = await limiterOf(1)
  const waiting = watch(Http.download(busy.url, { limiter }))
  await expect.poll(() => waiting.events[0]?.message).toBe("retrying: status 503")
  expect((await succeed(Http.download(free.url, { limiter }))).output.body).toHaveLength(2000)
  await waiting.interrupt()
})

it("makes uploads take turns too", async () => {
  let [open, most] = [0, 0]
  const tus = await serveTus((_, response) => {
    most = Math.max(most, ++open)
    response.on("finish", () => open--)
  })
  const plain = await serve((request, response) => {
    most = Math.max(most, ++open)
    return digest(
      request,
      response.on("finish", () => open--)
    )
  })
  const limiter = await limiterOf(1)
  const both: Array<Effect.Effect<unknown, Http.TransferError, HttpClient.HttpClient>> = [
    Http.upload(plain.url, small, { limiter }),
    Http.uploadResumable(tus.endpoint, small, { limiter, chunkSize: 700 })
  ]
  await run(Effect.all([...both, ...both], { concurrency: "unbounded" }))
  expect([most, plain.requests.length, tus.of("PATCH").length]).toEqual([1, 2, 6])
})

onEachClient(({ run: runOn }) => {
  it("lets a download feed an upload under one connection, whichever is inside the other", async () => {
    const [down, up, limiter] = [await serve(file(small)), await serve(digest), await limiterOf(1)]
    const uploadInside = Http.downloadWith(down.url, (body) => Http.upload(up.url, body, { limiter }), { limiter })
    const downloadInside = Http.upload(
      up.url,
      Stream.fromEffect(Effect.map(Http.download(down.url, { limiter }), ({ body }) => body)),
      { limiter }
    )
    const replies = await runOn(Effect.all([uploadInside, downloadInside, uploadInside], { concurrency: 3 }))
    expect(replies.map(({ body }) => Buffer.from(body).toString())).toEqual([small, small, small].map(sha256))
  })
})

it("lets one download feed two uploads at once", async () => {
  const [down, up, limiter] = [await serve(file(large)), await serve(digest), await limiterOf(1)]
  const toBoth = (body: Stream.Stream<Uint8Array, Http.TransferError>) =>
    Effect.gen(function* () {
      const queues = [yield* Queue.bounded<Uint8Array, Cause.Done>(1), yield* Queue.bounded<Uint8Array, Cause.Done>(1)]
      const feed = Stream.runForEach(body, (chunk) => Effect.forEach(queues, (queue) => Queue.offer(queue, chunk)))
      yield* Effect.forkChild(Effect.andThen(feed, Effect.forEach(queues, Queue.end)))
      return yield* Effect.forEach(queues, (queue) => Http.upload(up.url, Stream.fromQueue(queue), { limiter }), {
        concurrency: 2
      })
    })
  const replies = await run(Http.downloadWith(down.url, toBoth, { limiter }))
  expect(replies.map(({ body }) => Buffer.from(body).toString())).toEqual([sha256(large), sha256(large)])
})

it.each([1, 4])("lets %i downloads, each inside another, upload after their bodies have ended", async (connections) => {
  const [down, up, limiter] = [await serve(file(small)), await serve(digest), await limiterOf(connections)]
  const inner = Http.downloadWith(
    down.url,
    (body) => Effect.andThen(Stream.runDrain(body), Http.upload(up.url, small, { limiter })),
    { limiter }
  )
  const outer = Http.downloadWith(down.url, () => inner, { limiter })
  const replies = await run(Effect.replicateEffect(outer, connections, { concurrency: "unbounded" }))
  expect(replies.map(({ body }) => Buffer.from(body).toString())).toEqual(Array(connections).fill(sha256(small)))
})

it("gives the connection of downloadWith back when its body ends", async () => {
  const [{ url }, limiter] = [await serve(file(small)), await limiterOf(1)]
  const lingering = watch(
    Http.downloadWith(url, (body) => Effect.andThen(Stream.runDrain(body), Effect.never), { limiter })
  )
  await lingering.reached(2000)
  expect((await succeed(Http.download(url, { limiter }))).output.body).toHaveLength(2000)
  await lingering.interrupt()
})

it.each([1, 2, 3])("lets a download through that one at depth %i waits for", async (depth) => {
  const [{ url }, limiter, path] = [await serve(file(small)), await limiterOf(1), join(await tempFolder(), "out")]
  const queued = Latch.makeUnsafe()
  let nested = Http.downloadWith(url, () => Effect.andThen(queued.await, Http.downloadFile(url, path, { limiter })), {
    limiter
  })
  for (let level = 1; level < depth; level++) {
    const inner = nested
    nested = Http.downloadWith(url, () => inner, { limiter })
  }
  const outer = watch(nested)
  const other = watch(Http.downloadFile(url, path, { limiter }))
  await expect.poll(() => other.events[0]?.message).toBe("waiting for a connection")
  queued.openUnsafe()
  expect([await other.result, await outer.result]).toMatchObject([
    { success: { size: 2000 } },
    { success: { size: 2000 } }
  ])
})

it.each([
  [{ connections: 0 }, "connections must be a whole number, 1 or more"],
  [{ connections: 1.5 }, "connections must be a whole number, 1 or more"],
  [{ connections: "4" }, "connections must be a whole number, 1 or more"],
  [{ rate: 0, connections: 4 }, "rate must be"],
  [{ rate: null }, "rate must be"],
  [{ connection: 4 }, 'not "connection"'],
  [undefined, "rate must be"]
])("refuses the limits %j", async (limits, message) => {
  expect((await run(Effect.flip(Http.makeLimiter(limits as never)))).message).toContain(message)
})
