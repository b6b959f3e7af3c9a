import { readdir, readFile } from "node:fs/promises"
import { join } from "node:path"
import { Effect, Schedule, Stream } from "effect"
import { type Progress, Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { onEachClient, quick, tempFolder } from "./clients.ts"
import { bytes, type Case, cases, cut, noTag, other, rest, sameTag, whole } from "./resumeCases.ts"
import { type Behaviour, file, type Handler, serve, sha256 } from "./server.ts"

onEachClient(({ fail, succeed }) => {
  /** Cuts once the client has reported the bytes, so that the next range is known. */
  const stage = async ({ first, later = [file(bytes)] }: Omit<Case, "ranges">) => {
    let arrive = () => {}
    const arrived = new Promise<void>((resolve) => (arrive = resolve))
    const stopAfter = first?.stopAfter ?? cut
    const server = await serve(file(bytes, { ...first, stopAfter, cutWhen: () => arrived }), ...later)
    const note = ({ completed }: Progress.Progress) => Effect.sync(() => completed >= stopAfter && arrive())
    return { ...server, note }
  }

  it.each(Object.entries(cases))("downloadFile ends right after a cut when the server %s", async (_, test) => {
    const { note, ranges, url } = await stage(test)
    const folder = await tempFolder()
    const path = join(folder, "out")
    const expected = test.now ?? bytes
    const { events, output } = await succeed(Sipper.tapProgress(Http.downloadFile(url, path, quick), note))
    expect(sha256(await readFile(path))).toBe(sha256(expected))
    expect(output).toMatchObject({ path, size: expected.length, status: 200 })
    expect(ranges()).toEqual([whole, ...test.ranges])
    expect(await readdir(folder)).toEqual(["out"])
    if (!test.now) expect(events.filter(({ total }) => total !== undefined && total !== bytes.length)).toEqual([])
  })

  it.each(Object.entries(cases))("download ends right after a cut when the server %s", async (_, test) => {
    const { note, url } = await stage(test)
    const checksum = sha256(test.now ?? bytes)
    const { output } = await succeed(Sipper.tapProgress(Http.download(url, { ...quick, checksum }), note))
    expect(sha256(output.body)).toBe(checksum)
    expect(output.headers["content-range"]).toBeUndefined()
  })

  it.each(Object.entries(cases))("downloadWith gives each byte once, or fails, when the server %s", async (_, test) => {
    const { note, url } = await stage(test)
    const got: Array<Uint8Array> = []
    const keep = Stream.runForEach((chunk: Uint8Array) => Effect.sync(() => got.push(chunk)))
    const sipper = Sipper.tapProgress(Http.downloadWith(url, keep, quick), note)
    if (test.now) {
      expect((await fail(sipper)).reason).toEqual({ _tag: "Changed" })
    } else {
      const counts = (await succeed(sipper)).events.map((event) => event.completed)
      expect(counts).toEqual(counts.toSorted((a, b) => a - b))
    }
    expect(sha256(Buffer.concat(got))).toBe(sha256(test.now ? bytes.subarray(0, cut) : bytes))
  })

  it("starts over once when the checksum shows that the validator lied", async () => {
    const { note, ranges, url } = await stage({ first: sameTag, later: [file(other, sameTag)] })
    const { output } = await succeed(
      Sipper.tapProgress(Http.download(url, { ...quick, checksum: sha256(other) }), note)
    )
    expect(sha256(output.body)).toBe(sha256(other))
    expect(ranges()).toEqual([whole, rest, whole])
  })

  it("gathers a file that comes in slices from the start, without a retry", async () => {
    const server = await serve(file(bytes, { slice: (from) => [from, from + 30_000] }))
    const { output } = await succeed(Http.download(server.url, { retry: Schedule.recurs(0) }))
    expect(sha256(output.body)).toBe(sha256(bytes))
    expect(output.headers["content-length"]).toBe("200000")
  })

  it("spends no retries on the slices that make up for a start over", async () => {
    const { note, url } = await stage({ later: [file(other, { slice: (from) => [from, from + 10_000] })] })
    const { output } = await succeed(Sipper.tapProgress(Http.download(url, quick), note))
    expect(sha256(output.body)).toBe(sha256(other))
  })

  it("gives up on a server whose file changes after every second slice", async () => {
    let answers = 0
    const server = await serve((request, response) => {
      const headers = { etag: `"${Math.floor(++answers / 3)}"` }
      return file(bytes, { headers, ignoreIfRange: true, slice: (from) => [from, from + 100] })(request, response)
    })
    expect((await fail(Http.download(server.url, { retry: Schedule.recurs(1) }))).reason._tag).toBe("Cut")
  })

  it.each<[string, Behaviour]>([
    ["a slice from the middle", { slice: () => [5, Infinity] }],
    ["a first slice with no validator", { ...noTag, slice: () => [0, 100] }],
    [
      "more than its label says",
      { status: 206, headers: { "content-length": undefined, "content-range": "bytes 0-9/10" } }
    ]
  ])("fails when a plain request gets %s", async (_, behaviour) => {
    const server = await serve(file(bytes, behaviour))
    expect((await fail(Http.download(server.url, quick))).reason._tag).toBe("InvalidResponse")
  })

  it("holds a 200 without a length to the size in its label", async () => {
    const headers = { "content-length": undefined, "content-range": "bytes */200000" }
    const server = await serve(file(bytes.subarray(0, 100), { headers }), file(bytes, { headers }))
    expect((await fail(Http.download(server.url, { retry: Schedule.recurs(0) }))).reason._tag).toBe("Cut")
    expect(sha256((await succeed(Http.download(server.url))).output.body)).toBe(sha256(bytes))
  })

  it("holds a response that ends with its connection to the size that its tag had before", async () => {
    const short: Handler = ({ socket }) => socket.end(`HTTP/1.1 200 OK\r\netag: "1"\r\n\r\nshort`)
    const { note, url } = await stage({ first: sameTag, later: [short] })
    expect((await fail(Sipper.tapProgress(Http.download(url, quick), note))).reason._tag).toBe("Cut")
  })

  it("gives up on a server that repeats one slice", async () => {
    const server = await serve(file(bytes, { slice: () => [0, 100] }))
    expect((await fail(Http.download(server.url, quick))).reason._tag).toBe("Cut")
    expect(server.requests).toHaveLength(5)
  })
})
