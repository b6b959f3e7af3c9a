// A chunked response after which the server closes the connection.
import { Stream } from "effect"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { expectSaved, once, onEachClient, quick } from "./clients.ts"
import { base64Of, file, sample, serve, sha256 } from "./server.ts"

const bytes = sample(100_000)
const closing = { "content-length": undefined, connection: "close" }
const stated = { "repr-digest": `sha-256=:${base64Of("sha256", bytes)}:` }

onEachClient((client, name) => {
  const { fail, succeed } = client
  const cause = name === "fetch" ? /NodeHttp\.layer|stopped early/ : /stopped early/

  describe.each([closing, { "content-length": undefined, "proxy-connection": "close" }])("%j", (headers) => {
    it.each([
      ["no hash", {}, {}],
      ["a checksum", {}, { checksum: sha256(bytes) }],
      ["a stated hash", stated, {}]
    ])("fails when it is cut, with %s", async (_, more, options) => {
      const { url } = await serve(file(bytes, { headers: { ...headers, ...more }, stopAfter: 10 }))
      expect((await fail(Http.download(url, { ...once, ...options }))).message).toMatch(cause)
      expect((await fail(Http.downloadWith(url, Stream.runDrain, { ...once, ...options }))).message).toMatch(cause)
    })
  })

  it("fails an upload whose answer is cut", async () => {
    const cut = file(bytes, { headers: closing, stopAfter: 10 })
    const { url } = await serve((request, response) => request.resume().on("end", () => cut(request, response)))
    expect((await fail(Http.upload(url, sample(9), once))).message).toMatch(cause)
  })

  it("is taken when a hash proves it whole", async () => {
    await expectSaved(
      bytes,
      (await serve(file(bytes, { headers: closing }))).url,
      { checksum: sha256(bytes) },
      { client }
    )
    await expectSaved(bytes, (await serve(file(bytes, { headers: { ...closing, ...stated } }))).url, {}, { client })
  })

  it("is taken, and resumed after a cut, when its range has its length", async () => {
    const slice = (from: number) => [from, Infinity] as const
    const server = await serve(
      file(bytes, { headers: closing, slice, stopAfter: 10 }),
      file(bytes, { headers: closing })
    )
    await expectSaved(bytes, server.url, quick, { client })
  })

  it(name === "fetch" ? "is otherwise refused, though it is whole" : "needs no proof", async () => {
    const server = await serve(file(bytes, { headers: closing }))
    const download = Http.download(server.url)
    const outcome = name === "fetch" ? (await fail(download)).message : sha256((await succeed(download)).output.body)
    expect(outcome).toContain(name === "fetch" ? "use NodeHttp.layer" : sha256(bytes))
    expect(server.requests).toHaveLength(name === "fetch" ? 2 : 1)
  })

  it("does not fail a download when the server has only retired one connection", async () => {
    await expectSaved(bytes, (await serve(file(bytes, { headers: closing }), file(bytes))).url, once, { client })
  })

  it.each([{ connection: "close" }, { "content-length": undefined }])(
    "differs from one with only %j",
    async (headers) => {
      await expectSaved(bytes, (await serve(file(bytes, { headers }))).url, once, { client })
    }
  )
})
