import { createHash } from "node:crypto"
import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { Stream } from "effect"
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { nodeClient, once, quick, tempFolder } from "./clients.ts"
import { type Behaviour, file, type Handler, sample, serve, sha256 } from "./server.ts"

const { fail, succeed } = nodeClient
const bytes = sample(100_000)
const other = sample(100_000, "b")
const checksum = sha256(bytes)
const sri = (algorithm: string, of = bytes, encoding: "base64" | "base64url" = "base64") =>
  `${algorithm}-${createHash(algorithm).update(of).digest(encoding)}`

describe("a checksum in the form of Subresource Integrity", () => {
  it.each([
    ...["md5", "sha1", "sha256", "sha384", "sha512"].map((algorithm) => sri(algorithm)),
    sri("sha512", bytes, "base64url"),
    `${sri("sha256")}?ct=text/plain`,
    ` ${sri("sha512")} ${sri("sha1", other)}\n`
  ])("is accepted as %j", async (given) => {
    const { url } = await serve(file(bytes))
    expect(sha256((await succeed(Http.download(url, { checksum: given }))).output.body)).toBe(checksum)
  })

  it("counts its strongest hash, and is named in its own form when it is wrong", async () => {
    const { url } = await serve(file(bytes))
    const error = await fail(Http.download(url, { checksum: `${sri("sha1")} ${sri("sha512", other)}` }))
    expect(error.reason).toEqual({ _tag: "Checksum", expected: sri("sha512", other), actual: sri("sha512") })
  })

  it.each([
    "",
    "sha256-",
    "sha256-a",
    sri("sha256").slice(0, 30),
    checksum.replace(":", "-"),
    sri("sha224"),
    `${sri("sha256")} junk`,
    `${sri("sha256")} ${sri("sha256", other)}`
  ])("is refused as %j, before any request", async (given) => {
    const { requests, url } = await serve(file(bytes))
    expect((await fail(Http.download(url, { checksum: given }))).reason._tag).toBe("InvalidRequest")
    expect(requests).toEqual([])
  })
})

describe("a part under a checksum", () => {
  const noTag = { headers: { etag: undefined } }

  /** A path whose download from a server of its own was cut after 40,000 bytes. */
  const cutShort = async (options: Http.Options, first: Behaviour = {}, later = file(bytes), content = bytes) => {
    const server = await serve(file(content, { ...first, stopAfter: 40_000 }), later)
    const folder = await tempFolder()
    const path = join(folder, "out")
    await fail(Http.downloadFile(`${server.url}?sig=old`, path, { ...once, ...options }))
    const finish = async (url: string, later: Http.Options = { checksum }) => {
      await succeed(Http.downloadFile(url, path, later))
      expect(await readdir(folder)).toEqual(["out"])
      return sha256(await readFile(path))
    }
    return { ...server, path, finish }
  }

  it.each([{ checksum }, { checksum: sri("sha256") }, {}])(
    "begun with %j outlives a renewed signature",
    async (options) => {
      const { finish, ranges, url } = await cutShort(options)
      expect(await finish(`${url}?sig=new`)).toBe(checksum)
      expect(ranges()).toEqual([undefined, "bytes=40000-"])
    }
  )

  it("is continued by another host, with another tag", async () => {
    const mirror = await serve(file(bytes, { headers: { etag: '"theirs"' } }))
    expect(await (await cutShort({ checksum })).finish(mirror.url)).toBe(checksum)
    expect(mirror.ranges()).toEqual(["bytes=40000-"])
  })

  it("is continued by a server that has no validator", async () => {
    const { finish, path, ranges, url } = await cutShort({ checksum }, noTag, file(bytes, noTag))
    expect(JSON.parse(await readFile(`${path}.part.json`, "utf8"))).toEqual({
      version: 4,
      checksum,
      size: 100_000,
      ranges: [[0, 40_000]]
    })
    expect(await finish(`${url}?sig=old`)).toBe(checksum)
    expect(ranges()).toEqual([undefined, "bytes=40000-"])
  })

  it("is replaced, at the cost of one more request, when it came from a wrong mirror", async () => {
    const mirror = await serve(file(bytes))
    expect(await (await cutShort({ checksum }, {}, file(other), other)).finish(mirror.url)).toBe(checksum)
    expect(mirror.ranges()).toEqual(["bytes=40000-", undefined])
  })

  it("is not continued under another checksum, or by a file of another size", async () => {
    const mirror = await serve(file(other))
    await (await cutShort({ checksum })).finish(mirror.url, { checksum: sha256(other) })
    expect(mirror.ranges()).toEqual([undefined])

    const larger = await serve(file(sample(120_000)))
    const { path } = await cutShort({ checksum })
    await fail(Http.downloadFile(larger.url, path, { checksum }))
    expect(larger.ranges()).toEqual(["bytes=40000-", undefined])
  })

  it.each(["another host", "another query"])(
    "that %s has added to is not trusted without the checksum",
    async (where) => {
      const tag = { headers: { etag: '"1"' } }
      let wrong = true
      const later: Handler = (request, response) =>
        (wrong ? file(other, { ...tag, stopAfter: 10_000 }) : file(bytes, tag))(request, response)
      const { finish, path, url } = await cutShort({ checksum }, tag, later)
      const second = where === "another host" ? (await serve(later)).url : `${url}?sig=new`
      await fail(Http.downloadFile(second, path, { ...once, checksum }))
      wrong = false
      expect(await finish(`${url}?sig=old`, {})).toBe(checksum)
    }
  )

  it("outlives a page that says that the link has expired", async () => {
    const { finish, path, ranges, url } = await cutShort({ checksum })
    const page = await serve(file(Buffer.from("link expired"), { ignoreRange: true }))
    expect((await fail(Http.downloadFile(page.url, path, { checksum }))).reason._tag).toBe("Checksum")
    expect(await finish(`${url}?sig=new`)).toBe(checksum)
    expect(ranges()).toEqual([undefined, "bytes=40000-"])
  })

  it("is not continued by a POST", async () => {
    const [{ path }, other] = [await cutShort({ checksum }), await serve(file(bytes))]
    await succeed(Http.downloadFile(HttpClientRequest.post(other.url), path, { checksum }))
    expect(other.ranges()).toEqual([undefined])
  })

  it("is not joined for downloadWith, whose reader cannot give bytes back", async () => {
    const server = await serve(file(bytes, { ...noTag, stopAfter: 40_000 }), file(bytes, noTag))
    await succeed(Http.downloadWith(server.url, Stream.runDrain, { ...quick, checksum }))
    expect(server.ranges()).toEqual([undefined, undefined])
  })
})
