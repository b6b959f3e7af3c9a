// A host redirects to a store, and the file is fetched from there in pieces.
import { join } from "node:path"
import { HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { expectSaved, nodeClient, once, onEachClient, quick, tempFolder } from "./clients.ts"
import { gated, large, limited, MiB, paced } from "./rangeServer.ts"
import { file, type Handler, redirect, sample, serve, sha256, status } from "./server.ts"

const hostOf = (url: string) => {
  let links = 0
  return serve((request, response) => redirect(`${url}?sig=${++links}`)(request, response))
}
const withToken = (url: string) => HttpClientRequest.bearerToken(HttpClientRequest.get(url), "secret")
const inPieces = file(large, { slice: (from) => [from, from + MiB] })

onEachClient((client) => {
  it("asks the host once, and gives the store none of its credentials", async () => {
    const store = await serve(gated(4, large))
    const host = await hostOf(store.url)
    await expectSaved(large, withToken(host.url.replace("//", "//me:secret@")), { connections: 4 }, { client })
    expect(host.requests).toHaveLength(1)
    expect(store.requests.length).toBeGreaterThanOrEqual(4)
    expect(new Set(store.requests.map(({ headers, url }) => `${url} ${headers.authorization}`))).toEqual(
      new Set(["/file?sig=1 undefined"])
    )
  })
})

it.each([
  ["token", withToken, "Bearer secret"],
  ["password", (url: string) => url.replace("//", "//me:secret@"), `Basic ${btoa("me:secret")}`]
])("sends the %s to a link on the host's own origin", async (_, request, authorization) => {
  const server = await serve(redirect("/blob"), inPieces)
  await expectSaved(large, request(server.url), once)
  expect(server.requests.slice(1).map(({ headers, url }) => [url, headers.authorization])).toEqual(
    Array.from({ length: 8 }, () => ["/blob", authorization])
  )
})

it("sends no credentials to a link that another origin has led back to", async () => {
  let back = ""
  const away = await serve((request, response) => redirect(back)(request, response))
  const server = await serve(redirect(away.url), inPieces)
  back = `${server.origin}/blob`
  await expectSaved(large, withToken(server.url), once)
  expect(server.requests.flatMap(({ headers }) => headers.authorization ?? [])).toHaveLength(1)
})

it.each<[string, Handler]>([
  ["403", status(403)],
  ["400", status(400)],
  ["404", status(404)],
  ["a page", file(sample(500), { ignoreRange: true })]
])("goes back to the host, with no retry and no loss, when a link expires with %s", async (_, expired) => {
  const uses = new Map<string | undefined, number>()
  const store = await serve((request, response) => {
    uses.set(request.url, (uses.get(request.url) ?? 0) + 1)
    return (uses.get(request.url)! > 3 ? expired : inPieces)(request, response)
  })
  const host = await hostOf(store.url)
  const { events } = await expectSaved(large, host.url, once)
  expect(host.ranges()).toEqual([undefined, `bytes=${3 * MiB}-`, `bytes=${6 * MiB}-`])
  expect(events.filter(({ completed }) => completed === 0)).toHaveLength(1)
})

it("splits a file whose links each work once", async () => {
  const used = new Set<string | undefined>()
  const serveFile = gated(4, large)
  const store = await serve((request, response) =>
    (used.size < used.add(request.url).size ? serveFile : status(403))(request, response)
  )
  await expectSaved(large, (await hostOf(store.url)).url, { connections: 4, ...once })
})

it("does not ask the host again when the store is only busy", async () => {
  const store = await serve(limited(2, paced(large), status(429, { "retry-after": "120" })))
  const host = await hostOf(store.url)
  await expectSaved(large, host.url, { connections: 8 })
  expect([store.requests.length > 2, host.requests.length]).toEqual([true, 1])
})

it("leaves a part that the next run resumes by the hash on the redirect, whatever the link", async () => {
  const headers = { etag: '"2ebc98a1-800000"' }
  const cut = file(large, { headers, stopAfter: MiB })
  const store = await serve(cut, cut, status(404), status(404), file(large, { headers }))
  let links = 0
  const host = await serve((request, response) =>
    status(302, { location: `${store.url}?q=${++links}`, "x-linked-etag": sha256(large).slice(7) })(request, response)
  )
  const path = join(await tempFolder(), "out")
  await nodeClient.fail(Http.downloadFile(host.url, path, quick))
  const { events } = await expectSaved(large, host.url, once, { path })
  expect(events[0]?.completed).toBe(2 * MiB)
})
