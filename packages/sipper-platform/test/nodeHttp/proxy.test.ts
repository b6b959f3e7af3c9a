// The proxies here are mocks that answer by themselves. `e2e/proxy.test.ts` has a real one, and TLS.
import { once as onceEvent } from "node:events"
import { type AddressInfo, createServer, type Socket } from "node:net"
import { inspect } from "node:util"
import { Effect, Schedule } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { describe, expect, it, onTestFinished, vi } from "vitest"
import { makeClient, once, quick } from "../http/clients.ts"
import { digest, file, redirect, sample, serve, sha256, status } from "../http/server.ts"

const bytes = sample(10_000)
const basic = `Basic ${btoa("me:hunter2")}`
const through = (proxy: string, noProxy = "") =>
  makeClient(NodeHttp.layerOptions({ proxy: proxy.replace("//", "//me:hunter2@"), noProxy }))

/** A TCP server that answers each message in turn, and then stays silent. */
const scripted = async (...answers: ReadonlyArray<string>) => {
  const heard: Array<string> = []
  const sockets: Array<Socket> = []
  const server = createServer((socket) => {
    const left = [...answers]
    sockets.push(socket.on("error", () => {}))
    socket.on("data", (data) => {
      heard.push(data.toString("latin1"))
      socket.write(left.shift() ?? "", "latin1")
    })
  })
  await onceEvent(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, heard, sockets }
}

describe("a proxy for http", () => {
  it("gets the whole URL and its password, on one connection", async () => {
    const proxy = await serve(file(bytes))
    const urls = ["http://files.test:8080//other.test/a%20b?x=1", "http://files.test:8080/b"]
    await through(proxy.origin).run(Effect.forEach(urls, (url) => Http.download(url)))
    expect(proxy.requests.map(({ url }) => url)).toEqual(urls)
    expect(proxy.requests[0]?.headers).toMatchObject({ host: "files.test:8080", "proxy-authorization": basic })
    expect(proxy.requests[1]?.socket).toBe(proxy.requests[0]?.socket)
  })

  it("carries an upload", async () => {
    const { output } = await through((await serve(digest)).origin).succeed(
      Http.upload(HttpClientRequest.put("http://files.test/a", { headers: { expect: "100-continue" } }), bytes)
    )
    expect(Buffer.from(output.body).toString()).toBe(sha256(bytes))
  })

  it("is read from the environment when the layer is built", async () => {
    const proxy = await serve(file(bytes))
    onTestFinished(() => void vi.unstubAllEnvs())
    vi.stubEnv("http_proxy", proxy.origin).stubEnv("no_proxy", "other.test")
    await makeClient(NodeHttp.layer).succeed(Http.download("http://files.test/a"))
    expect(proxy.requests.map(({ url }) => url)).toEqual(["http://files.test/a"])
  })

  it("does not send its password to a host that is reached without it", async () => {
    const origin = await serve(file(bytes))
    const proxy = await serve(redirect(origin.url))
    await through(proxy.origin, "127.0.0.0/8").succeed(Http.download("http://files.test/a"))
    expect(origin.requests.map(({ headers, url }) => [url, headers["proxy-authorization"]])).toEqual([
      ["/file", undefined]
    ])
  })

  it("is named when it answers 407", async () => {
    const error = await through((await serve(status(407))).origin).fail(Http.download("http://files.test/a"))
    expect(error.message).toMatch(/^status 407: the proxy refused/)
  })
})

describe("a tunnel", () => {
  const refusal = (code: number) => `HTTP/1.1 ${code} No\r\nlocation: /\r\ncontent-length: 6\r\n\r\nforged`

  it.each([
    [407, 1, /^status 407: the proxy refused/],
    [403, 1, /the proxy 127.0.0.1:\d+ refused a tunnel with status 403/],
    [302, 1, /refused a tunnel with status 302/],
    [501, 1, /refused a tunnel with status 501/],
    [505, 1, /refused a tunnel with status 505/],
    [511, 1, /refused a tunnel with status 511/],
    [502, 4, /refused a tunnel with status 502/],
    [503, 4, /refused a tunnel with status 503/]
  ])(
    "that is refused with %i is asked for %i times, and that answer is not the origin's",
    async (code, times, message) => {
      const proxy = await scripted(refusal(code))
      const error = await through(`http://${proxy.address}`).fail(
        Http.download("https://me:key@files.test/a?key", quick)
      )
      expect(error.message).toMatch(message)
      expect(proxy.heard).toHaveLength(times)
      expect(proxy.heard[0]).toMatch(/^CONNECT files.test:443 HTTP\/1.1\r\n/)
      expect(proxy.heard[0]).toContain(`Proxy-Authorization: ${basic}\r\n`)
      expect(proxy.heard[0]).not.toMatch(new RegExp(`key|${btoa("me:key")}`))
    }
  )

  it.each(["200 OK\r\n\r\n", "201 Created\r\ncontent-length: 5\r\n\r\n", "204 No Content\r\n\r\n", "299 Fine\n\n"])(
    "is open after %j",
    async (answer) => {
      const proxy = await scripted(`HTTP/1.1 ${answer}`, "this is not TLS")
      await through(`http://${proxy.address}`).fail(Http.download("https://[2001:db8::1]/a", once))
      expect(proxy.heard[0]).toContain("CONNECT [2001:db8::1]:443 HTTP/1.1\r\nHost: [2001:db8::1]:443\r\n")
      // The record that starts a TLS handshake.
      expect(proxy.heard[1]?.slice(0, 2)).toBe("\x16\x03")
    }
  )

  const socks5 = (reply: string) => ["\x05\x00", `\x05${reply}\x00\x01\0\0\0\0\0\0`]
  const inHttp = ["HTTP/1.1 400 Bad Request\r\n\r\n"]

  it.each([
    ["http", "another protocol", 1, ["SSH-2.0-server\r\n"]],
    ["socks4a", "another protocol", 1, inHttp],
    ["socks5h", "another protocol", 1, inHttp],
    ["socks4a", "a rejection", 1, ["\x00\x5b\0\0\0\0\0\0"]],
    ["socks5h", "no way to log in", 1, ["\x05\xff"]],
    ["socks5h", "not allowed", 1, socks5("\x02")],
    ["socks5h", "command not supported", 1, socks5("\x07")],
    ["socks5h", "address type not supported", 1, socks5("\x08")],
    ["socks5h", "a general failure", 4, socks5("\x01")],
    ["socks5h", "connection refused", 4, socks5("\x05")]
  ])("that a %s proxy answers with %s is asked for %i times", async (scheme, _, times, answers) => {
    const proxy = await scripted(...answers)
    const error = await through(`${scheme}://${proxy.address}`).fail(Http.download("https://files.test/a", quick))
    expect(error.message).toContain(`the proxy ${proxy.address} `)
    expect(proxy.sockets).toHaveLength(times)
  })

  it.each(["http", "socks5h"])("that a silent %s proxy never opens is closed on interruption", async (scheme) => {
    const proxy = await scripted()
    const { run } = through(`${scheme}://${proxy.address}`)
    const heard = Effect.promise(() => expect.poll(() => proxy.heard, { timeout: 30_000 }).toHaveLength(1))
    const closed = Effect.promise(() => expect.poll(() => proxy.sockets[0]?.closed, { timeout: 30_000 }).toBe(true))
    await run(Effect.andThen(Effect.raceFirst(Http.download("https://files.test/a"), heard), closed))
  })

  it("through SOCKS carries the request, with the password and the host's name in its handshake alone", async () => {
    const granted = "\x05\x00\x00\x01\0\0\0\0\0\0"
    const proxy = await scripted("\x05\x02", "\x01\x00", granted, "HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nok")
    const { output } = await through(`socks5h://${proxy.address}`).succeed(Http.download("http://files.test/a"))
    expect(Buffer.from(output.body).toString()).toBe("ok")
    expect(proxy.heard.slice(1, 3)).toEqual(["\x01\x02me\x07hunter2", "\x05\x01\x00\x03\x0afiles.test\x00\x50"])
    expect(proxy.heard[3]).toMatch(/^GET \/a HTTP/)
    expect(proxy.heard[3]).not.toMatch(/authorization/i)
  })
})

describe("a proxy's password", () => {
  const deadAddress = async () => {
    const server = createServer()
    await onceEvent(server.listen(0, "127.0.0.1"), "listening")
    const { port } = server.address() as AddressInfo
    await onceEvent(server.close(), "close")
    return `127.0.0.1:${port}`
  }

  it.each<[string, () => Promise<string>, string, RegExp]>([
    ["http", deadAddress, "http", /the proxy \S+ failed: connect ECONNREFUSED/],
    ["http", deadAddress, "https", /the proxy \S+ failed: connect ECONNREFUSED/],
    ["socks5h", deadAddress, "https", /the proxy \S+ failed: connect ECONNREFUSED/],
    [
      "socks5h",
      async () => (await scripted("\x05\x02", "\x01\x01")).address,
      "http",
      /refused a tunnel: .*Authentication/
    ],
    ["gopher", deadAddress, "http", /the proxy option must be/]
  ])("is in no error of a %s proxy (%#)", async (scheme, address, target, message) => {
    const { fail, run } = through(`${scheme}://${await address()}`)
    const url = `${target}://files.test/a`
    const errors = [await fail(Http.download(url, once)), await run(Effect.flip(HttpClient.get(url)))]
    expect(errors[0]?.message).toMatch(message)
    expect(inspect(errors, { depth: 12, showHidden: true, customInspect: false })).not.toMatch(/hunter2|bWU6aHVudGVy/)
  })

  it("that is wrong, or in a setting that cannot be read, is not tried again", async () => {
    const noRetry = { retry: Schedule.tap(Schedule.recurs(1), () => Effect.die("retried")) }
    const { address } = await scripted("\x05\x02", "\x01\x01")
    for (const scheme of ["socks5h", "gopher"]) {
      const error = await through(`${scheme}://${address}`).fail(Http.download("http://files.test/a", noRetry))
      expect(error.reason).toMatchObject({ _tag: "Connection", code: "ERR_PROXY_REFUSED" })
    }
  })
})
