// Responses with neither a length nor chunks, which end with their connection.
import type { Socket } from "node:net"
import { TLSSocket } from "node:tls"
import { Effect, Stream } from "effect"
import { HttpClient } from "effect/http"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { describe, expect, it } from "vitest"
import { makeClient, nodeClient, once, onEachClient, quick } from "../http/clients.ts"
import { listen, makeIdentity } from "./tcp.ts"

const answer = "HTTP/1.1 200 OK\r\n\r\nsome"
const cut = { _tag: "Cut", description: expect.stringContaining("ECONNRESET") }
const textOf = ({ output }: { readonly output: Http.Reply }) => Buffer.from(output.body).toString()

/** Sends the answer on `stream`, which is `tcp` or the TLS over it. */
type Ending = (stream: Socket, tcp: Socket) => unknown

const staysOpen: Ending = (stream) => stream.write(answer)
const closes: Ending = (stream) => stream.end(answer)
const resets: Ending = (stream, tcp) => stream.write(answer, () => tcp.resetAndDestroy())
const closesThenResets: Ending = (stream, tcp) => stream.end(answer, () => tcp.resetAndDestroy())
/** Under TLS, this sends no `close_notify`. */
const drops: Ending = (stream, tcp) => stream.write(answer, () => tcp.destroy())

/** Each ending serves one connection in turn, and the last serves the rest. */
const serveEndings = async (...endings: ReadonlyArray<Ending>) => {
  const { address, sockets } = await listen((tcp) => {
    tcp.once("data", () => (endings[served++] ?? endings.at(-1))?.(tcp, tcp))
  })
  let served = 0
  return { url: `http://${address}/a?b`, sockets }
}

onEachClient(({ fail, run, succeed, watch }) => {
  it("a reset after the bytes have been read is a cut", async () => {
    const { sockets, url } = await serveEndings(staysOpen)
    const { reached, result } = watch(Http.download(url, once))
    await reached(4)
    sockets[0]?.resetAndDestroy()
    expect(await result).toMatchObject({ failure: { reason: cut } })
  })

  it("a reset that comes with the bytes is a cut", async () => {
    expect((await fail(Http.download((await serveEndings(resets)).url, once))).reason).toEqual(cut)
  })

  it("a reset is retried", async () => {
    const { url } = await serveEndings(resets, (stream) => stream.end(`${answer} more`))
    expect(textOf(await succeed(Http.download(url, quick)))).toBe("some more")
  })

  it("a close is the end", async () => {
    expect(textOf(await succeed(Http.download((await serveEndings(closes)).url, once)))).toBe("some")
  })

  it("a reset does not cut another download", async () => {
    const [broken, whole] = [await serveEndings(resets), await serveEndings(closes)]
    const both = [Http.download(broken.url, once), Http.download(`${whole.url}c`, once)]
    const results = await run(Effect.forEach(both, Effect.result, { concurrency: 2 }))
    expect(results.map(({ _tag }) => _tag)).toEqual(["Failure", "Success"])
  })
})

const identity = makeIdentity()
const granted = "HTTP/1.1 200 OK\r\n\r\n"
const socks = ["\x05\x00", "\x05\x00\x00\x01\0\0\0\0\0\0"]

// The server plays the proxy's part too. Each of its steps starts TLS, or answers one message.
describe.each<[string, string, string | undefined, ReadonlyArray<string>]>([
  ["directly", "http", undefined, []],
  ["over TLS", "https", undefined, ["tls"]],
  ["through a forwarding proxy", "http", "http", []],
  ["through a forwarding proxy over TLS", "http", "https", ["tls"]],
  ["through a tunnel", "https", "http", [granted, "tls"]],
  ["through a tunnel over TLS", "https", "https", ["tls", granted, "tls"]],
  ["through SOCKS", "http", "socks5h", socks],
  ["over TLS through SOCKS", "https", "socks5h", [...socks, "tls"]]
])("a plain request on NodeHttp %s", (_, scheme, proxy, steps) => {
  const start = async (ending: Ending) => {
    const go = (stream: Socket, tcp: Socket, [step, ...rest]: ReadonlyArray<string>): unknown => {
      if (step === "tls") {
        const secured = new TLSSocket(stream, { isServer: true, ...identity })
        return go(
          secured.on("error", () => {}),
          tcp,
          rest
        )
      }
      return stream.once("data", () =>
        step === undefined ? ending(stream, tcp) : stream.write(step, "latin1", () => go(stream, tcp, rest))
      )
    }
    const { address, sockets } = await listen((tcp) => go(tcp, tcp, steps))
    const options = { proxy: proxy !== undefined && `${proxy}://${address}`, noProxy: "", rejectUnauthorized: false }
    return { run: makeClient(NodeHttp.layerOptions(options)).run, url: `${scheme}://${address}/a`, sockets }
  }
  const reset = { reason: { cause: { code: "ECONNRESET" } } }

  it.each(["get", "post"] as const)("fails on a reset that comes with the bytes, for a %s", async (method) => {
    const { run, url } = await start(resets)
    expect(await run(Effect.flip(Effect.flatMap(HttpClient[method](url), ({ text }) => text)))).toMatchObject(reset)
  })

  it("fails on a reset that comes later", async () => {
    const { run, sockets, url } = await start(staysOpen)
    const read = Effect.flatMap(HttpClient.get(url), ({ stream }) =>
      Stream.runForEach(stream, () => Effect.sync(() => sockets[0]?.resetAndDestroy()))
    )
    expect(await run(Effect.flip(read))).toMatchObject(reset)
  })

  it.each([
    ["closes", closes],
    ["closes, and then resets", closesThenResets],
    ["closes without a word", drops]
  ])("succeeds if the server %s", async (_name, ending) => {
    const { run, url } = await start(ending)
    expect(await run(Effect.flatMap(HttpClient.get(url), ({ text }) => text))).toBe("some")
  })
})

it.each([10, 300_000])("a reset after %i bytes that nobody has read yet fails their reader", async (size) => {
  const { sockets, url } = await serveEndings(staysOpen)
  const reset = Effect.callback<void>((resume) => {
    sockets[0]?.write(Buffer.alloc(size))
    setImmediate(() => sockets[0]?.resetAndDestroy().once("close", () => setImmediate(resume, Effect.void)))
  })
  const read = Effect.flatMap(HttpClient.get(url), ({ stream }) => Effect.andThen(reset, Stream.runDrain(stream)))
  expect(await nodeClient.run(Effect.flip(read))).toMatchObject({ reason: { cause: { code: "ECONNRESET" } } })
})
