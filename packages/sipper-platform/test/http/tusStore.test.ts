import { createHash } from "node:crypto"
import { readdirSync, utimesSync, writeFileSync } from "node:fs"
import { basename, join } from "node:path"
import { Effect, Layer, Logger } from "effect"
import { KeyValueStore } from "effect/persistence"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { startProgram } from "./child.ts"
import { nodeClient, once, quick, tempFolder } from "./clients.ts"
import { sample, sha256, status } from "./server.ts"
import { type Intercept, serveTus } from "./tusServer.ts"

const MiB = 2 ** 20
const bytes = sample(4 * MiB)
const { fail, succeed } = nodeClient
const hex = (...parts: ReadonlyArray<string | Uint8Array>) =>
  parts.reduce((hash, part) => hash.update(part), createHash("sha256")).digest("hex")

/** A server and a store. `stop` runs an upload that fails once the server has 2 MiB. */
const setUp = async (intercept: Intercept = () => false) => {
  let isStopping = false
  const server = await serveTus(
    (request, response, count) =>
      (isStopping && Number(request.headers["upload-offset"]) >= 2 * MiB && status(503)(request, response)) ||
      intercept(request, response, count)
  )
  const store = await KeyValueStore.KeyValueStore.use(Effect.succeed).pipe(
    Effect.provide(KeyValueStore.layerMemory),
    Effect.runPromise
  )
  const upload = (body: Blob | Uint8Array | string, metadata: Record<string, string> = {}, kept = store) =>
    Http.uploadResumable(server.endpoint, body, { ...once, chunkSize: MiB, metadata }).pipe(
      Sipper.provide(Layer.succeed(KeyValueStore.KeyValueStore, kept))
    )
  const stop = async (body: Parameters<typeof upload>[0]) => {
    isStopping = true
    await fail(upload(body))
    isStopping = false
  }
  const expectRight = async (sipper: ReturnType<typeof upload>, content: Uint8Array, creations: number) => {
    const result = await succeed(sipper)
    expect([await server.hashOf(result.output.url), server.of("POST").length]).toEqual([sha256(content), creations])
    return result
  }
  return { server, store, upload, stop, expectRight, keys: () => Effect.runSync(store.keys).toSorted() }
}

it.each([
  ["a File that is made anew", () => new File([new Uint8Array(bytes)], "a")],
  ["a Blob", () => new Blob([new Uint8Array(bytes)])]
])("continues %s from the server's offset, and then forgets it", async (_, body) => {
  const { expectRight, keys, server, stop, upload } = await setUp()
  await stop(body())
  const { events } = await expectRight(upload(body()), bytes, 1)
  expect([events[0]?.completed, server.of("PATCH").length, keys()]).toEqual([2 * MiB, 5, []])
})

it("starts anew if one byte that was sent has changed, though the size and the time have not", async () => {
  const { expectRight, stop, upload } = await setUp()
  const path = join(await tempFolder(), "in")
  const write = (content: Uint8Array) => (writeFileSync(path, content), utimesSync(path, 1000, 1000))
  write(bytes)
  await stop(path)
  const changed = Buffer.from(bytes)
  changed[MiB + 5]! ^= 1
  write(changed)
  await expectRight(upload(path), changed, 2)
})

it.each([200, 400, 401, 403, 404, 410])("starts anew if the stored upload gives %i", async (code) => {
  const { expectRight, stop, upload } = await setUp((q, r) => q.method === "HEAD" && status(code)(q, r))
  await stop(bytes)
  await expectRight(upload(bytes), bytes, 2)
})

it("starts anew if the server has bytes that no record vouches for, or an upload of another size", async () => {
  for (const headers of [{ "upload-offset": 4 * MiB }, { "upload-offset": 0, "upload-length": 7 }]) {
    const { expectRight, stop, upload } = await setUp((q, r) => q.method === "HEAD" && status(200, headers)(q, r))
    await stop(bytes)
    await expectRight(upload(bytes), bytes, 2)
  }
})

it.each([403, 429])("keeps the upload through a %i that asks for a long wait", async (code) => {
  const { expectRight, stop, upload } = await setUp(
    (q, r, count) => q.method === "HEAD" && count === 1 && status(code, { "retry-after": "3600" })(q, r)
  )
  await stop(bytes)
  expect((await fail(upload(bytes))).reason).toEqual({ _tag: "Status", status: code, retryAfterMillis: 3_600_000 })
  await expectRight(upload(bytes), bytes, 1)
})

it("keeps the record through a run that is not signed in", async () => {
  let isSignedIn = true
  const { expectRight, server, stop, upload } = await setUp((q, r) => !isSignedIn && status(403)(q, r))
  await stop(bytes)
  isSignedIn = false
  await fail(upload(bytes))
  isSignedIn = true
  await expectRight(upload(bytes), bytes, 2)
  expect(server.of("PATCH")).toHaveLength(5)
})

it.each([403, 413, 422, 500])(
  "never takes an upload for finished that is rejected at its end with %i",
  async (code) => {
    const server = await serveTus(undefined, {
      onUploadFinish: () => Promise.reject({ status_code: code, body: "no" })
    })
    const upload = Http.uploadResumable(server.endpoint, bytes)
    const twice = Effect.all([Effect.flip(upload), Effect.flip(upload)]).pipe(Effect.provide(KeyValueStore.layerMemory))
    expect(await nodeClient.run(twice)).toMatchObject([{ reason: { status: code } }, { reason: { status: code } }])
    expect(server.methods()).toBe("POST PATCH HEAD POST PATCH HEAD")
  }
)

it("does not forget a rejection when the request that would confirm it fails", async () => {
  const server = await serveTus((q, r, count) => q.method === "HEAD" && count === 1 && status(429)(q, r), {
    onUploadFinish: () => Promise.reject({ status_code: 500, body: "no" })
  })
  expect((await fail(Http.uploadResumable(server.endpoint, bytes, quick))).message).toContain("status 500")
  expect(server.methods()).toBe("POST PATCH HEAD HEAD")
})

it.each([MiB, 4 * MiB])(
  "does not leave an unconfirmed rejection to pass as finished, in chunks of %i",
  async (size) => {
    const server = await serveTus((q, r, count) => q.method === "HEAD" && count === 1 && status(429)(q, r), {
      onUploadFinish: () => Promise.reject({ status_code: 500, body: "no" })
    })
    const upload = Http.uploadResumable(server.endpoint, bytes, { ...once, chunkSize: size })
    const twice = Effect.all([Effect.flip(upload), Effect.flip(upload)]).pipe(Effect.provide(KeyValueStore.layerMemory))
    expect(await nodeClient.run(twice)).toMatchObject([{ reason: { status: 500 } }, { reason: { status: 500 } }])
  }
)

it("goes on in a later run after an outage that began with the last chunk", async () => {
  let isDown = true
  const { expectRight, upload } = await setUp(
    (q, r) => isDown && (q.method === "HEAD" || Number(q.headers["upload-offset"]) === 3 * MiB) && status(500)(q, r)
  )
  await fail(upload(bytes))
  isDown = false
  await expectRight(upload(bytes), bytes, 1)
})

it.each([true, false])("keeps its record when the last chunk fails twice (HEAD works: %s)", async (headWorks) => {
  let [isDown, failures] = [true, 0]
  const server = await serveTus((q, r) => {
    const isLast = Number(q.headers["upload-offset"]) === 3 * MiB
    if (q.method === "HEAD") return isDown && !headWorks && failures > 1 && status(503)(q, r)
    return isDown && isLast && status(failures++ === 0 ? 503 : 500)(q, r)
  })
  const upload = Http.uploadResumable(server.endpoint, bytes, { ...quick, chunkSize: MiB })
  const twice = Effect.andThen(Effect.flip(upload), () => ((isDown = false), upload))
  const { url } = await nodeClient.run(Effect.provide(twice, KeyValueStore.layerMemory))
  expect([await server.hashOf(url), server.of("POST").length]).toEqual([sha256(bytes), 1])
})

it("takes an upload for finished whose last answer a proxy has lost", async () => {
  const server = await serveTus(undefined, { onUploadFinish: () => Promise.reject({ status_code: 504, body: "late" }) })
  const { output } = await succeed(Http.uploadResumable(server.endpoint, bytes, quick))
  expect([await server.hashOf(output.url), server.methods()]).toEqual([sha256(bytes), "POST PATCH HEAD"])
})

it("keeps uploads apart that differ in their metadata, or run at once", async () => {
  const { expectRight, server, stop, upload } = await setUp()
  await stop(bytes)
  await expectRight(upload(bytes, { owner: "b" }), bytes, 2)
  const other = Buffer.concat([bytes.subarray(0, 3 * MiB), sample(MiB, "b")])
  const urls = await nodeClient.run(Effect.all([upload(bytes), upload(other)], { concurrency: 2 }))
  expect(await Promise.all(urls.map(({ url }) => server.hashOf(url)))).toEqual([sha256(bytes), sha256(other)])
})

it("stores version 1 of its record, under two keys in turn", async () => {
  const { keys, server, stop, store } = await setUp()
  await stop(new File([new Uint8Array(bytes)], "a"))
  const name = `sipper-tus-${hex(JSON.stringify([server.endpoint, "", "a"]))}`
  const recordOf = (blocks: number) => ({
    version: 1,
    url: `${server.endpoint}/${basename(server.of("PATCH")[0]?.url ?? "")}`,
    size: 4 * MiB,
    hashed: blocks * MiB,
    digest: [0, 1, 2].slice(0, blocks).reduce((last, n) => hex(last, bytes.subarray(n * MiB, (n + 1) * MiB)), "")
  })
  expect(keys().map((key) => [key, JSON.parse(Effect.runSync(store.get(key)) ?? "")])).toEqual([
    [`${name}-0`, recordOf(3)],
    [`${name}-1`, recordOf(2)]
  ])
})

it.each([
  ["continues if one record is torn", 1, (text: string) => text.slice(0, 30), 1],
  ["starts anew from records of a later version", 2, (text: string) => text.replace(":1,", ":2,"), 2],
  ["starts anew from records with no web URL", 2, (text: string) => text.replace("http:", "file:"), 2]
])("%s", async (_, count, damage, creations) => {
  const { expectRight, keys, stop, store, upload } = await setUp()
  await stop(bytes)
  for (const key of keys().slice(0, count)) Effect.runSync(store.modify(key, damage))
  await expectRight(upload(bytes), bytes, creations)
})

it("finishes with one warning if the store fails", async () => {
  const { expectRight, store, upload } = await setUp()
  const full = new KeyValueStore.KeyValueStoreError({ method: "set", message: "no room" })
  const logged: Array<unknown> = []
  const logger = Logger.layer([Logger.make(({ message }) => void logged.push(message))])
  await expectRight(Sipper.provide(upload(bytes, {}, { ...store, set: () => Effect.fail(full) }), logger), bytes, 1)
  expect(logged).toEqual([["An upload may not be resumable: no room"]])
})

it("gets through kill -9 after kill -9, and sends at most a chunk twice for each", async () => {
  const [server, folder, chunkSize] = [await serveTus(), await tempFolder(), 300_000]
  writeFileSync(join(folder, "in"), bytes)
  const start = () =>
    startProgram("uploadInChild.ts", server.endpoint, join(folder, "in"), join(folder, "store"), String(chunkSize))
  const moments = [100_000, 1_050_000, 1_500_000]
  for (const moment of moments) {
    const [held, child] = [server.holdAfter(moment), start()]
    await held
    await child.kill()
  }
  const { code, output } = await start().exited
  expect([code, await server.hashOf(output), server.of("POST").length]).toEqual([0, sha256(bytes), 1])
  const sent = server.of("PATCH").reduce((sum, { headers }) => sum + Number(headers["content-length"]), 0)
  expect(sent).toBeLessThanOrEqual(bytes.length + moments.length * chunkSize)
  expect(readdirSync(join(folder, "store"))).toEqual([])
})
