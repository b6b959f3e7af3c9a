import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { gzipSync } from "node:zlib"
import { FetchHttpClient, HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { type Client, makeClient, nodeClient, once, onEachClient, tempFolder } from "./clients.ts"
import { type Behaviour, file, redirect, sample, serve, sha256 } from "./server.ts"

const plain = Buffer.from(sample(50_000).toString("hex"))
const packed = gzipSync(plain)
const coded = (body: Buffer, { headers, ...behaviour }: Behaviour = {}) =>
  file(body, { ...behaviour, headers: { "content-encoding": "gzip", ...headers } })

const save = async ({ succeed }: Client, url: string, name: string, options?: Http.FileOptions) => {
  const path = join(await tempFolder(), name)
  await succeed(Http.downloadFile(url, path, options))
  const hash = sha256(await readFile(path))
  return hash === sha256(packed) ? "packed" : hash === sha256(plain) ? "plain" : "wrong"
}

onEachClient((client, name) => {
  it("undoes a coding that was applied to the archive on its way", async () => {
    const { origin } = await serve(coded(gzipSync(packed)))
    expect(await save(client, `${origin}/a.tar.gz`, "a.tar.gz")).toBe("packed")
  })

  it.skipIf(name === "fetch")("saves a .tar.gz that is labelled with its own compression", async () => {
    const { origin } = await serve(coded(packed))
    expect(await save(client, `${origin}/a.tar.gz`, "a.tar.gz", { checksum: sha256(packed) })).toBe("packed")
  })
})

describe("a gzip-coded body", () => {
  it.each<[string, string, string, Behaviour["headers"]?]>([
    ["/a.tar.gz?x=1", "out", "packed"],
    ["/a.TGZ", "1.download", "packed"],
    ["/get", "a.json.gz", "packed"],
    ["/get", "out", "packed", { "content-disposition": 'attachment; filename="a b.tar.gz"' }],
    ["/get", "out", "packed", { "content-type": "application/x-gzip" }],
    ["/a.tar.gz", "a.tar", "plain"],
    ["/a.tgz", "a.tar", "plain"],
    ["/a.json.gz", "out", "plain"],
    ["/a.json.gz", "a.json", "plain", { "content-type": "application/gzip" }],
    ["/a.tar.gz/index.html", "out", "plain"],
    ["/get?name=a.tar.gz", "out", "plain"]
  ])("of %s, saved as %s, is %s (%#)", async (path, name, expected, headers = {}) => {
    const { origin } = await serve(coded(packed, { headers }))
    expect(await save(nodeClient, origin + path, name)).toBe(expected)
  })

  it("is an archive by the URL that a redirect leads to, in memory too", async () => {
    const { url } = await serve(redirect("/a.tar.gz"), coded(packed))
    const { events, output } = await nodeClient.succeed(Http.download(url))
    expect(sha256(output.body)).toBe(sha256(packed))
    expect(events[0]?.total).toBe(packed.length)
  })

  it("is decoded when it answers the upload of an archive", async () => {
    const { origin } = await serve((request, response) =>
      request.resume().on("end", () => coded(packed)(request, response))
    )
    const { output } = await nodeClient.succeed(Http.upload(`${origin}/a.tar.gz`, sample(5)))
    expect(sha256(output.body)).toBe(sha256(plain))
  })

  it.each([
    ["/get", "packed", packed],
    ["/a.tar.gz", "plain", plain]
  ])("of %s is saved %s when the checksum says so", async (path, expected, bytes) => {
    const { origin } = await serve(coded(packed))
    expect(await save(nodeClient, origin + path, "out", { checksum: sha256(bytes) })).toBe(expected)
  })

  it("fails a checksum of neither form with the hash of the likelier one", async () => {
    const { origin } = await serve(coded(packed))
    const error = await nodeClient.fail(Http.download(`${origin}/a.tar.gz`, { checksum: sha256(sample(1)) }))
    expect(error.reason).toMatchObject({ _tag: "Checksum", actual: sha256(packed) })
  })

  it("follows decode, whatever its name", async () => {
    const { origin } = await serve(coded(packed))
    expect(await save(nodeClient, `${origin}/a.json`, "a.json", { decode: false })).toBe("packed")
    expect(await save(nodeClient, `${origin}/a.tar.gz`, "a.tar.gz", { decode: true })).toBe("plain")
  })

  it("can be asked for under decode: false", async () => {
    const { requests, url } = await serve(coded(packed))
    const request = HttpClientRequest.get(url, { headers: { "accept-encoding": "gzip" } })
    for (const decode of [false, undefined]) await nodeClient.succeed(Http.download(request, { decode }))
    expect(requests.map(({ headers }) => headers["accept-encoding"])).toEqual(["gzip", "identity"])
  })

  it.each<[string, Http.Options, string, Array<string | undefined>]>([
    ["is resumed when it is kept", { decode: false }, "packed", ["bytes=20000-"]],
    ["is not resumed by a run that decodes", {}, "plain", ["bytes=20000-", undefined]]
  ])("%s", async (_, options, expected, ranges) => {
    const server = await serve(coded(packed, { stopAfter: 20_000 }), coded(packed))
    const path = join(await tempFolder(), "out")
    await nodeClient.fail(Http.downloadFile(server.url, path, { ...once, decode: false }))
    await nodeClient.succeed(Http.downloadFile(server.url, path, options))
    expect(sha256(await readFile(path))).toBe(sha256(expected === "packed" ? packed : plain))
    expect(server.ranges().slice(1)).toEqual(ranges)
  })

  it("is seen to be cut when it has neither a length nor chunks", async () => {
    const unframed = (body: Buffer) =>
      serve(({ socket }) =>
        socket.end(Buffer.concat([Buffer.from("HTTP/1.1 200 OK\r\ncontent-encoding: gzip\r\n\r\n"), body]))
      )
    expect(await save(nodeClient, (await unframed(packed)).url, "a.gz")).toBe("packed")
    const { origin } = await unframed(packed.subarray(0, 20_000))
    expect((await nodeClient.fail(Http.download(`${origin}/a.tar.gz`, once))).reason._tag).toBe("Cut")
  })

  it("is not joined to plain bytes under the same tag and size", async () => {
    const headers = { etag: '"1"' }
    const server = await serve(file(sample(packed.length), { headers, stopAfter: 20_000 }), coded(packed, { headers }))
    const path = join(await tempFolder(), "a.gz")
    await nodeClient.fail(Http.downloadFile(server.url, path, once))
    await nodeClient.succeed(Http.downloadFile(server.url, path))
    expect(sha256(await readFile(path))).toBe(sha256(packed))
  })
})

describe("on fetch, which hides the coded bytes,", () => {
  const client = makeClient(FetchHttpClient.layer)

  it.each([{}, { decode: false }])("an archive is not saved unpacked, with %j", async (options) => {
    const { origin } = await serve(coded(packed))
    const download = Http.downloadFile(`${origin}/a.tar.gz`, join(await tempFolder(), "a.tar.gz"), options)
    expect((await client.fail(download)).message).toContain("use NodeHttp.layer")
  })

  it.each([{ decode: true }, { checksum: sha256(plain) }])("%j accepts the unpacked archive", async (options) => {
    const { origin } = await serve(coded(packed))
    expect(await save(client, `${origin}/a.tar.gz`, "a.tar.gz", options)).toBe("plain")
  })
})
