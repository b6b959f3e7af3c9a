import { readdir, readFile, rm, stat, utimes, writeFile } from "node:fs/promises"
import type { OutgoingHttpHeaders } from "node:http"
import { join } from "node:path"
import { Effect } from "effect"
import { HttpClientRequest } from "effect/http"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { diskFull, withFileSystem } from "../fs/fixtures.ts"
import { hashAt, nodeClient, once, onEachClient, quick, tempFolder } from "./clients.ts"
import { file, type Handler, redirect, sample, serve, sha256, status } from "./server.ts"

const { fail, run, succeed } = nodeClient
const bytes = sample(100_000)
const other = sample(100_000, "b")
const checksum = sha256(bytes)
const newPath = async () => join(await tempFolder(), "out")

describe('ifExists: "verify"', () => {
  const verify = { checksum, ifExists: "verify" } as const

  it("keeps a file that has the checksum, with no request and no write", async () => {
    const [server, path] = [await serve(file(bytes)), await newPath()]
    await writeFile(path, bytes)
    const readOnly = withFileSystem(() => ({ makeDirectory: () => diskFull, writeFile: () => diskFull }))
    const { output } = await succeed(Sipper.transform(Http.downloadFile(server.url, path, verify), readOnly))
    expect(output).toMatchObject({ path, size: 100_000, status: 200, cached: true })
    expect(server.requests).toEqual([])
  })

  it.each([other, Buffer.alloc(0), undefined])("fetches a file that is wrong or missing (%#)", async (before) => {
    const [server, path] = [await serve(file(bytes)), await newPath()]
    if (before) await writeFile(path, before)
    expect((await succeed(Http.downloadFile(server.url, path, verify))).output).not.toHaveProperty("cached")
    expect(await hashAt(path)).toBe(checksum)
  })

  it("says what it does while it reads a large file, and that no bytes move", async () => {
    const [large, path] = [Buffer.alloc(3 * 2 ** 20), await newPath()]
    await writeFile(path, large)
    const { events } = await succeed(
      Http.downloadFile((await serve()).url, path, { ...verify, checksum: sha256(large) })
    )
    expect(events.map(({ completed, message, rate }) => [completed / 2 ** 20, message, rate])).toEqual([
      ...[0, 1, 2, 3].map((read) => [read, "checking the existing file", 0]),
      [3, undefined, undefined]
    ])
  })

  it("makes one request for many downloads at once", async () => {
    const [server, path] = [await serve(file(bytes)), await newPath()]
    const downloads = Array.from({ length: 20 }, () => Http.downloadFile(server.url, path, verify))
    const saved = await run(Effect.all(downloads, { concurrency: "unbounded" }))
    expect([saved.filter(({ cached }) => cached).length, server.requests.length]).toEqual([19, 1])
  })
})

it.each<[Http.FileOptions, string, string]>([
  [{ ifExists: "verify" }, "GET", "needs a checksum"],
  [{ ifExists: "revalidate" }, "POST", "needs a GET"],
  [{ ifExists: "skip" as never }, "GET", "ifExists must be"],
  [{ decode: "no" as never }, "GET", "decode must be"]
])("%j is refused for a %s", async (options, method, cause) => {
  const request = HttpClientRequest.make(method as "GET")((await serve()).url)
  const { reason } = await fail(Http.downloadFile(request, await newPath(), options))
  expect(reason).toEqual({ _tag: "InvalidRequest", description: expect.stringContaining(cause) })
})

describe('ifExists: "revalidate"', () => {
  const revalidate = { ifExists: "revalidate" } as const
  const [older, newer] = ["Sun, 06 Nov 1994 08:49:37 GMT", "Mon, 07 Nov 1994 08:49:37 GMT"]
  const dated = (date: string) => ({ etag: undefined, "last-modified": date })

  /** Evaluates the conditions as RFC 9110, 13.2.2 says. */
  const conditional =
    (content: Buffer, headers: OutgoingHttpHeaders = { etag: `"${sha256(content).slice(-8)}"` }): Handler =>
    (request, response) => {
      const { "if-modified-since": since = "", "if-none-match": tag } = request.headers
      const isSame = tag ? tag === headers.etag : Date.parse(String(headers["last-modified"])) <= Date.parse(since)
      const stated = Object.fromEntries(Object.entries(headers).filter(([, value]) => value !== undefined))
      return (isSame ? status(304, stated) : file(content, { headers }))(request, response)
    }

  const afterFirstRun = async (...handlers: ReadonlyArray<Handler>) => {
    const [server, path] = [await serve(...handlers), await newPath()]
    await succeed(Http.downloadFile(server.url, path, revalidate))
    const again = async (options: Http.FileOptions = {}, request: Http.Request = server.url) =>
      (await succeed(Http.downloadFile(request, path, { ...revalidate, ...options }))).output.cached
    return { ...server, path, record: join(path, "../.out.sipper"), again }
  }

  onEachClient((client) => {
    it("keeps an unchanged file that a redirect to another origin leads to", async () => {
      const store = await serve(conditional(bytes))
      let signatures = 0
      const front = await serve((request, response) => redirect(`${store.url}?sig=${++signatures}`)(request, response))
      const download = Http.downloadFile(front.url, await newPath(), revalidate)
      expect((await client.succeed(download)).output).not.toHaveProperty("cached")
      expect((await client.succeed(download)).output).toMatchObject({ size: 100_000, status: 304, cached: true })
    })
  })

  it.each([{ etag: 'W/"1"' }, { etag: "0x8D" }, dated(older)])("keeps a file by %j", async (headers) => {
    const { again, path } = await afterFirstRun(conditional(bytes, headers))
    const { ino } = await stat(path)
    expect(await again()).toBe(true)
    expect((await stat(path)).ino).toBe(ino)
    expect(await readdir(join(path, ".."))).toEqual([".out.sipper", "out"])
  })

  it("stores a versioned record with no secret", async () => {
    const [server, path] = [await serve(conditional(bytes, { etag: '"1"' })), await newPath()]
    await succeed(Http.downloadFile(`${server.url.replace("//", "//me:hunter2@")}?key=hunter2`, path, revalidate))
    const digest = expect.stringMatching(/^[\da-f]{64}$/)
    expect(JSON.parse(await readFile(join(path, "../.out.sipper"), "utf8"))).toEqual({
      version: 2,
      source: digest,
      resource: digest,
      variant: digest,
      validator: '"1"',
      size: 100_000,
      checksum
    })
  })

  it.each<[string, ReadonlyArray<Handler>]>([
    ["has changed", [conditional(bytes), conditional(other)]],
    ["was rolled back to an older date", [conditional(bytes, dated(newer)), conditional(other, dated(older))]],
    [
      "has moved to another with its tag",
      [
        conditional(bytes, { etag: '"1"' }),
        (request, response) =>
          (request.url === "/file" ? redirect("/v2") : conditional(other, { etag: '"1"' }))(request, response)
      ]
    ],
    [
      "changed within its date's second",
      [conditional(bytes, { ...dated(older), date: older }), conditional(other, dated(older))]
    ]
  ])("fetches a file that %s, and then keeps the new one", async (_, handlers) => {
    const { again, path } = await afterFirstRun(...handlers)
    expect(await again()).toBeUndefined()
    expect(await hashAt(path)).toBe(sha256(other))
    expect(await again()).toBe(true)
  })

  const edit = (from: RegExp, to: string) => async (at: { record: string }) =>
    writeFile(at.record, (await readFile(at.record, "utf8")).replace(from, to))

  it.each<[string, (at: { path: string; record: string }) => Promise<unknown>]>([
    ["the file is gone", ({ path }) => rm(path)],
    [
      "the file has other bytes, but its size and time",
      async ({ path }) => {
        const { atime, mtime } = await stat(path)
        await writeFile(path, other)
        await utimes(path, atime, mtime)
      }
    ],
    ["the record is gone", ({ record }) => rm(record)],
    ["the record is cut", edit(/"size.*/s, "")],
    ["the record is of a later format", edit(/"version":2/, '"version":99')],
    ["the record's validator has a line break", edit(/"validator":"/, "$&\\n")]
  ])("fetches the file again when %s", async (_, change) => {
    const at = await afterFirstRun(conditional(bytes))
    await change(at)
    expect(await at.again()).toBeUndefined()
    expect(await hashAt(at.path)).toBe(checksum)
  })

  it("keeps a file whose time alone has changed, as after a restore", async () => {
    const { again, path } = await afterFirstRun(conditional(bytes))
    await utimes(path, 1, 1)
    expect(await again()).toBe(true)
  })

  it("does not take the file of one request for that of another", async () => {
    const { again, url } = await afterFirstRun(conditional(bytes, dated(older)))
    expect(await again({}, `${url}?page=2`)).toBeUndefined()
    expect(
      await again({}, HttpClientRequest.accept(HttpClientRequest.get(`${url}?page=2`), "text/csv"))
    ).toBeUndefined()
  })

  it("does not take a bare 304 to a date for the word of another query", async () => {
    const { again } = await afterFirstRun(
      redirect("/get?1"),
      file(bytes, { headers: dated(newer) }),
      redirect("/get?2"),
      status(304),
      file(other)
    )
    expect(await again()).toBeUndefined()
  })

  it("keeps a file only if it has the checksum too", async () => {
    const { again, path, url } = await afterFirstRun(conditional(bytes))
    expect(await again({ checksum })).toBe(true)
    for (const wrong of [sha256(other), `md5:${"0".repeat(32)}`]) {
      const error = await fail(Http.downloadFile(url, path, { ...revalidate, checksum: wrong }))
      expect(error.reason._tag).toBe("Checksum")
    }
  })

  it("retries the question, and fails with the file untouched when there is no answer", async () => {
    const { again, path, url } = await afterFirstRun(conditional(bytes), status(503), conditional(bytes), status(503))
    expect(await again(quick)).toBe(true)
    await fail(Http.downloadFile(url, path, { ...revalidate, ...once }))
    expect(await hashAt(path)).toBe(checksum)
  })

  it("records a file that was resumed", async () => {
    const headers = { etag: '"1"' }
    const server = await serve(file(bytes, { headers, stopAfter: 40_000 }), conditional(bytes, headers))
    const download = Http.downloadFile(server.url, await newPath(), { ...revalidate, ...once })
    await fail(download)
    await succeed(download)
    expect((await succeed(download)).output.cached).toBe(true)
    expect(server.ranges()).toEqual([undefined, "bytes=40000-", undefined])
  })
})
