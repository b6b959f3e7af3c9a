// Transfers go on from what each release left on the disk. `fixtures/README.md` says how that was made.
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, utimesSync, writeFileSync } from "node:fs"
import { join } from "node:path"
import { Readable } from "node:stream"
import { gunzipSync } from "node:zlib"
import { Upload } from "@tus/server"
import { KeyValueStore } from "effect/persistence"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { describe, expect, it } from "vitest"
import { hashAt, makeClient, once, tempFolder } from "../http/clients.ts"
import { MiB } from "../http/rangeServer.ts"
import { base64Of, file, type Handler, serve, sha256, status } from "../http/server.ts"
import { serveTus } from "../http/tusServer.ts"

const url = "http://files.test/report?edition=1"
const etag = { etag: '"v1"' }
const date = { etag: undefined, "last-modified": "Mon, 01 Jan 2024 00:00:00 GMT" }

const offsets = (size: number) =>
  Buffer.from(Array.from({ length: size / 8 }, (_, index) => `${index * 8} `.padStart(8, "0")).join(""))
const small = offsets(100_000)
const large = offsets(4 * MiB)

/** The records name the URL, so a server on any port answers for it as a proxy. */
const through = (proxy: string) => makeClient(NodeHttp.layerOptions({ proxy }))

/** Gives a new folder with the files of a fixture. */
const restore = async (fixture: string) => {
  const [from, to] = [join(import.meta.dirname, "fixtures", fixture), await tempFolder()]
  for (const name of readdirSync(from)) {
    const bytes = readFileSync(join(from, name))
    writeFileSync(join(to, name.replace(/\.gz$/, "")), name.endsWith(".gz") ? gunzipSync(bytes) : bytes)
  }
  return to
}

const download = async (handler: Handler, path: string, options: Http.FileOptions = {}) => {
  const server = await serve(handler)
  await through(server.origin).succeed(Http.downloadFile(url, path, { ...once, ...options }))
  return server
}

describe("a stored part", () => {
  const expectResumed = async (folder: string, name: string, headers = {}, options: Http.FileOptions = {}) => {
    const server = await download(file(small, { headers }), join(folder, name), options)
    expect(server.ranges()).toEqual(["bytes=400-"])
    expect([await hashAt(join(folder, name)), readdirSync(folder)]).toEqual([sha256(small), [name]])
  }

  it.for([
    ["a43d00c/part-1-etag", etag, {}],
    ["a43d00c/part-1-date", date, {}],
    ["a43d00c/part-1-no-size", etag, {}],
    ["c1d63cc/part-1-checksum", etag, { checksum: sha256(small) }],
    ["c1d63cc/part-2", { etag: undefined }, { checksum: sha256(small) }],
    ["0.2.0/part-4-etag", etag, {}],
    ["0.2.0/part-4-stated", { etag: undefined, digest: `sha-256=${base64Of("sha256", small)}` }, {}],
    ["0.2.0/part-4-checksum", { etag: undefined }, { checksum: sha256(small) }]
  ] as const)("of %s is resumed", async ([fixture, headers, options]) =>
    expectResumed(await restore(fixture), "out", headers, options)
  )

  it("is resumed under the longest name that has room for the suffixes", async () => {
    const [folder, name] = [await restore("a43d00c/part-1-etag"), "a".repeat(245)]
    for (const suffix of [".part", ".part.json"]) renameSync(join(folder, `out${suffix}`), join(folder, name + suffix))
    await expectResumed(folder, name, etag)
  })

  it("is resumed under the hash of a longer name", async () =>
    expectResumed(await restore("c1d63cc/part-1-long-name"), "a".repeat(250), etag))

  it.for([
    ["c1d63cc/part-3-etag", {}],
    ["c1d63cc/part-3-checksum", { checksum: sha256(large) }]
  ] as const)("of %s has only its gaps filled", async ([fixture, options]) => {
    const folder = await restore(fixture)
    const server = await download(file(large, { headers: etag }), join(folder, "out"), options)
    expect(server.ranges().map((range) => range?.split("-")[0])).toEqual(["bytes=400", `bytes=${2 * MiB + 400}`])
    expect([await hashAt(join(folder, "out")), readdirSync(folder)]).toEqual([sha256(large), ["out"]])
  })
})

it.for([
  ["c1d63cc/cache-etag", "if-none-match", etag.etag],
  ["c1d63cc/cache-date", "if-modified-since", date["last-modified"]],
  ["0.2.0/cache-2", "if-none-match", etag.etag]
] as const)("the stored cache record of %s revalidates its file", async ([fixture, header, validator]) => {
  const path = join(await restore(fixture), "out")
  const server = await download(status(304), path, { ifExists: "revalidate" })
  expect(server.requests.map(({ headers }) => headers[header])).toEqual([validator])
  expect(await hashAt(path)).toBe(sha256(offsets(400)))
})

// A record names an inode, so no fixture can hold one. This is the name that 0.2.0 writes.
it("a stored verified record spares its file a reading", async () => {
  const folder = await tempFolder()
  const [path, records, checksum] = [join(folder, "out"), join(folder, ".sipper", "out"), sha256(small)]
  // Only the record can make these bytes pass.
  writeFileSync(path, "other")
  utimesSync(path, 1e9, 1e9)
  mkdirSync(records, { recursive: true })
  writeFileSync(
    join(records, `v1_5_1000000000000_${statSync(path, { bigint: true }).ino}_sha256_${checksum.slice(7)}`),
    ""
  )
  expect((await download(status(404), path, { ifExists: "keep", checksum })).requests).toEqual([])
})

it.for([
  ["c1d63cc/tus-file", new File([large], "report")],
  ["c1d63cc/tus-blob", new Blob([large])]
] as const)("the stored upload record of %s continues its upload", async ([fixture, body]) => {
  // A proxy is asked for the whole URL, and the tus server expects a path.
  const server = await serveTus((request) => void (request.url = new URL(request.url ?? "").pathname))
  await server.datastore.create(new Upload({ id: "stored", size: large.length, offset: 0 }))
  await server.datastore.write(Readable.from([large.subarray(0, 2 * MiB)]), "stored", 0)
  const store = await restore(fixture)

  const options = { ...once, chunkSize: MiB, metadata: { project: "atlas" } }
  const upload = Http.uploadResumable("http://files.test/files", body, options)
  const { output } = await through(server.origin).succeed(Sipper.provide(upload, KeyValueStore.layerFileSystem(store)))
  expect([output.url, server.methods()]).toEqual(["http://files.test/files/stored", "HEAD PATCH PATCH"])
  expect([await server.hashOf(output.url), readdirSync(store)]).toEqual([sha256(large), []])
})
