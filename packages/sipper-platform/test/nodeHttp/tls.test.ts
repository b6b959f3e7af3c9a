import { createPrivateKey, generateKeyPairSync } from "node:crypto"
import { createServer, type TlsOptions } from "node:tls"
import { inspect } from "node:util"
import { Effect, Schedule } from "effect"
import { HttpClient } from "effect/http"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { describe, expect, it } from "vitest"
import { makeClient, onEachClient, quick } from "../http/clients.ts"
import { serve, status } from "../http/server.ts"
import { listen, makeIdentity, pemOf } from "./tcp.ts"

const { cert, key } = makeIdentity()
const locked = createPrivateKey(key).export({
  type: "pkcs8",
  format: "pem",
  cipher: "aes-256-cbc",
  passphrase: "sesame"
})
const ofOtherAlgorithm = pemOf(generateKeyPairSync("ec", { namedCurve: "P-256" }).privateKey)
const noRetry = { retry: Schedule.tap(Schedule.recurs(1), () => Effect.die("retried")) }

describe.each<[string, NodeHttp.Options, RegExp]>([
  ["a wrong passphrase", { cert, key: locked, passphrase: "hunter2" }, /passphrase is wrong or missing/],
  ["no passphrase", { cert, key: locked }, /passphrase is wrong or missing/],
  ["a passphrase that is a number", { key: locked, passphrase: 271828 as never }, /passphrase.* must be/],
  ["a key that is none", { cert, key: "hunter2" }, /the key or a certificate cannot be used/],
  ["a certificate that is none", { cert: "hunter2", key }, /the key or a certificate cannot be used/],
  ["a pfx that is none", { pfx: Buffer.from("hunter2") }, /the key or a certificate cannot be used/],
  ["a path for a ca", { ca: "hunter2.pem" }, /ca must be the text/],
  ["a certificate without its key", { cert }, /given together/],
  ["another certificate's key", { cert, key: makeIdentity().key }, /key values mismatch/],
  ["a key of another algorithm", { cert, key: ofOtherAlgorithm }, /key values mismatch/]
])("with %s", (_, settings, cause) => {
  it.each([
    ["https", "no"],
    ["https", "http"],
    ["https", "socks5h"],
    ["https", "https"],
    ["http", "https"]
  ])("an %s request through %s proxy fails at once, and shows no secret", async (scheme, kind) => {
    const { address, sockets } = await listen(() => {})
    const proxy = kind !== "no" && `${kind}://${address}`
    const { fail, run } = makeClient(NodeHttp.layerOptions({ ...settings, proxy, noProxy: "" }))
    const url = `${scheme}://${address}/a`
    const errors = [await fail(Http.download(url, noRetry)), await run(Effect.flip(HttpClient.get(url)))] as const
    expect(errors[0].reason).toMatchObject({ _tag: "Connection", code: "ERR_TLS_SETTINGS" })
    expect(errors[0].message).toMatch(cause)
    expect(inspect(errors, { depth: 12, showHidden: true, customInspect: false })).not.toMatch(/hunter2|271828|BEGIN/)
    expect(sockets).toEqual([])
  })

  it("a request without TLS succeeds", async () => {
    const { url } = await serve(status(200))
    const { output } = await makeClient(NodeHttp.layerOptions({ ...settings, proxy: false })).succeed(
      Http.download(url)
    )
    expect(output.status).toBe(200)
  })
})

describe("a server that asks for a certificate", () => {
  const start = async (options: TlsOptions) => {
    const server = createServer({ ...makeIdentity(), ca: cert, requestCert: true, ...options }, (socket) =>
      socket.once("data", () => socket.end("HTTP/1.1 200 OK\r\ncontent-length: 0\r\n\r\n"))
    )
    return `https://${(await listen((socket) => server.emit("connection", socket))).address}/a`
  }
  const clientWith = (settings: NodeHttp.Options) =>
    makeClient(NodeHttp.layerOptions({ proxy: false, rejectUnauthorized: false, ...settings }))

  it("gets the one whose key the passphrase opens", async () => {
    const client = clientWith({ cert, key: locked, passphrase: "sesame" })
    expect((await client.succeed(Http.download(await start({}), noRetry))).output.status).toBe(200)
  })

  it.each(["TLSv1.2", "TLSv1.3"] as const)("in %s is not asked again without one", async (maxVersion) => {
    const error = await clientWith({}).fail(Http.download(await start({ maxVersion }), noRetry))
    expect(error.message).toMatch(/alert (handshake failure|certificate required)/)
  })

  it("is not trusted unless the settings say so", async () => {
    const client = clientWith({ cert, key, rejectUnauthorized: undefined })
    const error = await client.fail(Http.download(await start({}), noRetry))
    expect(error.reason).toMatchObject({ code: "DEPTH_ZERO_SELF_SIGNED_CERT" })
  })
})

onEachClient(({ fail }) => {
  it.each([
    ["handshake failure", 1, 40],
    ["bad certificate", 1, 42],
    ["unsupported certificate", 1, 43],
    ["certificate revoked", 1, 44],
    ["certificate expired", 1, 45],
    ["certificate unknown", 1, 46],
    ["illegal parameter", 1, 47],
    ["unknown ca", 1, 48],
    ["access denied", 1, 49],
    ["protocol version", 1, 70],
    ["insufficient security", 1, 71],
    ["unrecognized name", 1, 112],
    ["certificate required", 1, 116],
    ["no application protocol", 1, 120],
    ["bad record mac", 4, 20],
    ["internal error", 4, 80]
  ])("a handshake that ends in the alert %j is tried %i times", async (words, times, alert) => {
    const record = Buffer.from([21, 3, 3, 0, 2, 2, alert])
    const { address, sockets } = await listen((socket) => socket.once("data", () => socket.end(record)))
    expect((await fail(Http.download(`https://${address}/a`, quick))).message).toContain(words)
    expect(sockets).toHaveLength(times)
  })
})
