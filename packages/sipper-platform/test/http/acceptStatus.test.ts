import { inspect } from "node:util"
import { Result } from "effect"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { onEachClient, quick } from "./clients.ts"
import { file, type Handler, redirect, sample, serve, sha256, status } from "./server.ts"

const bytes = sample(100_000)
const any = { ...quick, acceptStatus: () => true }
const textOf = (reply: Http.Reply) => new TextDecoder().decode(reply.body)
const refuse =
  (code: number): Handler =>
  (request, response) =>
    request.resume().on("end", () => response.writeHead(code, { "x-why": "secret" }).end("the secret reason"))

onEachClient(({ fail, run, succeed, watch }) => {
  it.each([
    ["download", (url: string, options: Http.ReplyOptions) => Http.download(url, options)],
    ["upload", (url: string, options: Http.ReplyOptions) => Http.upload(url, bytes, options)]
  ])("gives %s the server's answer, with no retry and no checksum", async (_, transfer) => {
    const server = await serve(refuse(503))
    const reply = await run(transfer(server.url, { ...any, checksum: sha256(bytes) }))
    expect([reply.status, reply.headers["x-why"], textOf(reply)]).toEqual([503, "secret", "the secret reason"])
    expect(server.requests).toHaveLength(1)
  })

  it("keeps the answer out of the error for another status", async () => {
    const { url } = await serve(refuse(403))
    const error = await fail(Http.upload(url, bytes, { acceptStatus: (code) => code === 422 }))
    expect(error.reason).toEqual({ _tag: "Status", status: 403 })
    expect(inspect(error, { depth: 9 }) + JSON.stringify(error)).not.toMatch(/secret/)
  })

  it("still takes a success, retries another status, and follows a redirect", async () => {
    const server = await serve(status(503), redirect("/new"), file(bytes))
    const { output } = await succeed(Http.download(server.url, { ...quick, acceptStatus: (code) => code < 500 }))
    expect(sha256(output.body)).toBe(sha256(bytes))
  })

  it("gives an answer to a resume by itself, without the bytes before it", async () => {
    const server = await serve(file(bytes, { stopAfter: 1000 }), refuse(404))
    expect(textOf(await run(Http.download(server.url, any)))).toBe("the secret reason")
  })

  it("does not give the refusal of a range that it asked for itself", async () => {
    const server = await serve(file(bytes, { stopAfter: 1000 }), (request, response) =>
      (request.headers.range ? refuse(416) : file(bytes))(request, response)
    )
    expect(sha256((await run(Http.download(server.url, any))).body)).toBe(sha256(bytes))
  })

  it("does not show a refused upload as complete", async () => {
    const { events, result } = watch(Http.upload((await serve(refuse(422))).url, bytes, any))
    expect(Result.getOrThrow(await result).status).toBe(422)
    expect(events.at(-1)).toMatchObject({ completed: 99_999, total: 100_000 })
  })

  it("holds the answer to maxBytes, and names the status if the answer is cut", async () => {
    const large = await serve(refuse(422))
    expect((await fail(Http.download(large.url, { ...any, maxBytes: 5 }))).reason._tag).toBe("TooLarge")
    const cut = await serve(file(bytes, { status: 422, stopAfter: 10 }))
    expect((await fail(Http.download(cut.url, any))).reason).toEqual({ _tag: "Status", status: 422 })
  })

  it("refuses an acceptStatus that is not a function", async () => {
    const error = await fail(Http.download("http://127.0.0.1/", { acceptStatus: [404] as never }))
    expect(error.message).toContain("acceptStatus must be a function")
  })
})
