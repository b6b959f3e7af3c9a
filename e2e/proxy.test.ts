// `NodeHttp.layer` through a real proxy, to a real server, with curl beside it.
import { execFile } from "node:child_process"
import { once } from "node:events"
import { readFileSync } from "node:fs"
import { type AddressInfo, connect } from "node:net"
import { join } from "node:path"
import { pipeline } from "node:stream"
import { createServer } from "node:tls"
import { promisify } from "node:util"
import { Http } from "sipper-platform"
import * as NodeHttp from "sipper-platform/NodeHttp"
import { beforeAll, expect, it, onTestFinished } from "vitest"
import { makeClient, tempFolder } from "../packages/sipper-platform/test/http/clients.ts"
import { sample, sha256 } from "../packages/sipper-platform/test/http/server.ts"
import { makeCertificate, startApache, startTinyproxy } from "./servers.ts"

const file = sample(3_000_000)

let apache: Awaited<ReturnType<typeof startApache>>
let proxy: Awaited<ReturnType<typeof startTinyproxy>>

beforeAll(async () => {
  apache = await startApache()
  apache.publish("file", file)
  return apache.stop
})

beforeAll(async () => {
  proxy = await startTinyproxy()
  return proxy.stop
})

const proxyUrl = (password = "open-sesame") => `http://me:${password}@127.0.0.1:${proxy.port}`
const urls = () => [`http://127.0.0.1:${apache.port}/file`, `https://localhost:${apache.tlsPort}/file`]

/** Runs a program with no environment but `env`, and gives its lines and the methods that the proxy saw. */
const observe = async (program: string, args: ReadonlyArray<string>, env: Record<string, string>) => {
  const before = proxy.requests().length
  const options = { cwd: import.meta.dirname, env: { PATH: process.env["PATH"], ...env } }
  const { stdout } = await promisify(execFile)(program, args, options)
  const methods = proxy
    .requests()
    .slice(before)
    .map((request) => request.split(" ")[0])
  return { lines: stdout.trimEnd().split("\n"), methods }
}

const ours = (env: Record<string, string>, ...targets: ReadonlyArray<string>) =>
  observe(process.execPath, ["--conditions=sipper-source", "--import=tsx", "proxy/download.ts", ...targets], {
    NODE_EXTRA_CA_CERTS: apache.cert,
    ...env
  })

it.for<[Record<string, string>, Array<string>]>([
  [{ http_proxy: "$" }, ["GET"]],
  [{ HTTPS_PROXY: "$" }, ["CONNECT"]],
  [{ ALL_PROXY: "$" }, ["GET", "CONNECT"]],
  [{ all_proxy: "$", no_proxy: "*" }, []],
  [{ all_proxy: "$", NO_PROXY: "other.test, .localhost" }, ["GET"]],
  [{ all_proxy: "$", no_proxy: "127.0.0.0/8", NO_PROXY: "localhost" }, ["CONNECT"]]
])("goes the way that curl goes under %j", async ([settings, methods]) => {
  const env = Object.fromEntries(
    Object.entries(settings).map(([name, value]) => [name, value.replace("$", proxyUrl())])
  )
  expect(await ours(env, ...urls())).toEqual({ lines: [sha256(file), sha256(file)], methods })
  const curl = ["-fsS", "--cacert", apache.cert, ...urls().flatMap((url) => ["-o", "/dev/null", url])]
  expect((await observe("curl", curl, env)).methods).toEqual(methods)
})

it("opens one tunnel for several files, and the origin never sees the proxy's password", async () => {
  const [plain = "", secure = ""] = urls()
  expect((await ours({ all_proxy: proxyUrl() }, secure, secure, secure, plain)).methods).toEqual(["CONNECT", "GET"])
  expect(new Set(apache.log().map((line) => /proxy-authorization=(\S*)/.exec(line)?.[1]))).toEqual(new Set(["-"]))
})

it("follows a redirect, though the proxy closes each connection without saying so", async () => {
  const moved = `http://127.0.0.1:${apache.port}/moved`
  expect((await ours({ http_proxy: proxyUrl() }, moved, moved)).lines).toEqual([sha256(file), sha256(file)])
})

it("says that the proxy refused when it has no password", async () => {
  const { lines } = await ours({ all_proxy: `127.0.0.1:${proxy.port}` }, ...urls())
  expect(lines).toEqual(
    urls().map((url) => `status 407: the proxy refused the request; check its user and password (${url})`)
  )
})

it("fails on a wrong password without showing it", async () => {
  const { lines } = await ours({ all_proxy: proxyUrl("hunter2") }, ...urls())
  // This proxy answers a wrong password with 401.
  expect(lines).toEqual([expect.stringMatching(/^status 40[17]/), expect.stringMatching(/the proxy .*refused/)])
  expect(lines.join()).not.toContain("hunter2")
})

it("checks the origin's certificate, and its name, inside a tunnel", async () => {
  const get = (host: string) => Http.download(`https://${host}:${apache.tlsPort}/file`)
  const trusting = makeClient(NodeHttp.layerOptions({ proxy: proxyUrl(), noProxy: "", ca: readFileSync(apache.cert) }))
  expect(sha256((await trusting.succeed(get("localhost"))).output.body)).toBe(sha256(file))
  expect((await trusting.fail(get("127.0.0.1"))).reason).toMatchObject({ code: "ERR_TLS_CERT_ALTNAME_INVALID" })
  const doubting = makeClient(NodeHttp.layerOptions({ proxy: proxyUrl(), noProxy: "" }))
  expect((await doubting.fail(get("localhost"))).reason).toMatchObject({ code: "DEPTH_ZERO_SELF_SIGNED_CERT" })
})

it("reaches a proxy over TLS, if it trusts it", async () => {
  const folder = await tempFolder()
  const { cert, key } = makeCertificate(folder, "proxy", "IP:127.0.0.1")
  const front = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) =>
    pipeline(socket, connect(proxy.port, "127.0.0.1"), socket, () => {})
  )
  await once(front.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => void front.close())
  const secureProxy = `https://me:open-sesame@127.0.0.1:${(front.address() as AddressInfo).port}`
  const trusting = (...certs: Array<string>) =>
    makeClient(NodeHttp.layerOptions({ proxy: secureProxy, noProxy: "", ca: certs.map((path) => readFileSync(path)) }))

  for (const url of urls()) {
    const download = Http.downloadFile(url, join(folder, "out"), { checksum: sha256(file) })
    expect((await trusting(apache.cert, cert).succeed(download)).output.size).toBe(file.length)
    expect((await trusting(apache.cert).fail(download)).message).toMatch(/the proxy .* failed: self-signed certificate/)
  }
})
