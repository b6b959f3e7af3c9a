import { openAsBlob } from "node:fs"
import { truncate, writeFile } from "node:fs/promises"
import { join } from "node:path"
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { nodeClient, onEachClient, quick, tempFolder } from "./clients.ts"
import { type Handler, sample, serve, sha256, status } from "./server.ts"

const bytes = sample(1_500_000)

/** A server that keeps the last body, to be read as text or by the platform's own parser. */
const receiver = async (...before: ReadonlyArray<Handler>) => {
  let body = Buffer.alloc(0)
  const server = await serve(...before, async (request, response) => {
    body = Buffer.concat(await request.toArray())
    response.end()
  })
  const headers = () => server.requests.at(-1)?.headers ?? {}
  const form = () => new Response(body, { headers: { "content-type": headers()["content-type"] ?? "" } }).formData()
  return { ...server, headers, form, body: () => body }
}

const formOf = (...entries: ReadonlyArray<readonly [string, string | File]>) => {
  const form = new FormData()
  for (const [name, value] of entries) form.append(name, value)
  return form
}

const described = async (value: string | File) =>
  typeof value === "string" ? value : [value.name, value.type, sha256(new Uint8Array(await value.arrayBuffer()))]

onEachClient(({ fail, succeed }) => {
  it("sends fields and files in order, with a total from the first event, and again after a 503", async () => {
    const path = join(await tempFolder(), "clip")
    await writeFile(path, bytes)
    const form = formOf(["tag", "é\nb"], ["empty", new File([], "e")], ["tag", ""])
    form.append("clip", await openAsBlob(path, { type: "video/mp4" }), "día.mp4")
    const server = await receiver(status(503))
    const { events } = await succeed(Http.upload(server.url, form, quick))

    const entries = Array.from(await server.form(), async ([name, value]) => [name, await described(value)])
    expect(await Promise.all(entries)).toEqual([
      ["tag", "é\r\nb"],
      ["empty", ["e", "application/octet-stream", sha256(new Uint8Array())]],
      ["tag", ""],
      ["clip", ["día.mp4", "video/mp4", sha256(bytes)]]
    ])
    expect(new Set(events.map(({ total }) => total))).toEqual(new Set([server.body().length]))
    expect(server.headers()["content-length"]).toBe(String(server.body().length))
    expect(events.length).toBeGreaterThan(20)
  })

  it("keeps a name inside its quotes", async () => {
    const server = await receiver()
    await succeed(Http.upload(server.url, formOf(['a"\n', new File(["x"], 'b"; name="admin\r\nX-Evil: \0\\')])))
    expect(String(server.body()).split("\r\n").slice(1, 4)).toEqual([
      'Content-Disposition: form-data; name="a%22%0D%0A"; filename="b%22; name=%22admin%0D%0AX-Evil: %00%5C"',
      "Content-Type: application/octet-stream",
      ""
    ])
  })

  it("sets the boundary even if the caller has set a Content-Type", async () => {
    const server = await receiver()
    const request = HttpClientRequest.post(server.url, { headers: { "content-type": "multipart/form-data" } })
    await succeed(Http.upload(request, formOf(["a", "b"])))
    expect((await server.form()).get("a")).toBe("b")
  })

  it("never completes the request if a file has changed since it was opened", async () => {
    const path = join(await tempFolder(), "clip")
    await writeFile(path, bytes)
    const form = new FormData()
    form.append("clip", await openAsBlob(path))
    await writeFile(path, "shorter")
    const server = await serve(status(200))
    expect((await fail(Http.upload(server.url, form))).message).toContain("cannot read the Blob")
    expect(server.requests.filter(({ complete }) => complete)).toEqual([])
  })
})

it("never sends only the start of a file whose size Node has wrapped around", async ({ skip }) => {
  const path = join(await tempFolder(), "huge")
  await writeFile(path, "")
  await truncate(path, 2 ** 32 + 5)
  const blob = await openAsBlob(path)
  skip(blob.size !== 5, "this Node has the right size")
  const form = new FormData()
  form.set("clip", blob)
  const { requests, url } = await serve(status(200))
  for (const upload of [Http.upload(url, form), Http.upload(url, blob), Http.uploadResumable(url, blob)]) {
    expect((await nodeClient.fail<unknown, Http.TransferError>(upload)).message).toContain("4 GiB or more")
  }
  expect(requests).toEqual([])
})
