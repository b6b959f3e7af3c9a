import { Redacted } from "effect"
import { describe, expect, it } from "vitest"
import { makeRoute, type ProxySettings } from "../../src/internal/nodeHttp/proxy.ts"

type Env = Record<string, string>

const proxyOf = (env: Env, url = "http://a.test", settings: ProxySettings = {}) => {
  const { hostname, port, protocol } = new URL(url)
  const route = makeRoute(protocol === "https:" ? "https" : "http", settings, env)
  return route(hostname.replace(/[[\]]/g, ""), Number(port || 80))
}

describe("the proxy of a request", () => {
  it.each<[Env, string, string | undefined]>([
    [{}, "http", undefined],
    [{ http_proxy: "p:1" }, "http", "p:1"],
    [{ http_proxy: "p:1" }, "https", undefined],
    [{ https_proxy: "p:1" }, "http", undefined],
    [{ HTTP_PROXY: "p:1" }, "http", "p:1"],
    [{ HTTP_PROXY: "p:1", REQUEST_METHOD: "GET" }, "http", undefined],
    [{ https_proxy: "p:1", HTTPS_PROXY: "p:2" }, "https", "p:1"],
    [{ https_proxy: "", HTTPS_PROXY: "p:2" }, "https", "p:2"],
    [{ all_proxy: "p:1", HTTPS_PROXY: "p:2" }, "https", "p:2"],
    [{ ALL_PROXY: "p:1" }, "https", "p:1"],
    [{ all_proxy: "p:1", NO_PROXY: "a.test" }, "http", undefined],
    [{ all_proxy: "p:1", NO_PROXY: "a.test", no_proxy: "b.test" }, "http", "p:1"]
  ])("under %j, for %s, is %s", (env, scheme, name) => {
    expect(proxyOf(env, `${scheme}://a.test`)?.name).toBe(name)
  })

  it("is that of the options, when they name one", () => {
    const env = { http_proxy: "p:1", no_proxy: "b.test" }
    expect(proxyOf(env, "http://a.test", { proxy: Redacted.make("q:2") })?.name).toBe("q:2")
    expect(proxyOf(env, "http://a.test", { proxy: false })).toBeUndefined()
    expect(proxyOf(env, "http://b.test", { proxy: "q:2" })).toBeUndefined()
    expect(proxyOf(env, "http://b.test", { noProxy: "" })?.name).toBe("p:1")
  })

  it.each([
    ["proxy", { scheme: "http", host: "proxy", port: 1080, user: undefined }],
    [" HTTP://Proxy:80/ ", { scheme: "http", host: "proxy", port: 80 }],
    ["https://proxy", { scheme: "https", port: 443 }],
    ["socks5h://[::1]:9050", { scheme: "socks5h", host: "::1", port: 9050 }],
    ["http://corp%5Cme:p%40ss%3A@proxy:1", { user: "corp\\me", password: "p@ss:" }],
    ["me@corp:12#a/b:c@d%@proxy:1", { host: "proxy", user: "me@corp", password: "12#a/b:c@d%" }]
  ])("is read from %j", (text, expected) => {
    expect(proxyOf({ http_proxy: text })).toMatchObject(expected)
  })

  it.each(["ftp://me:hunter2@proxy", "http://me:hunter2@", "me:hunter2", "http://me:hunter2@proxy:99999"])(
    "is an error that names the variable and not its value for %j",
    (text) => {
      const error = proxyOf({ ALL_PROXY: text })
      expect(error).toMatchObject({ message: expect.stringMatching(/^ALL_PROXY must be/) })
      expect((error as Error).message).not.toContain("hunter2")
    }
  )
})

it.each([
  ["*", "a.test", true],
  ["a.test", "a.test", true],
  ["a.test", "www.a.test", true],
  ["a.test", "nota.test", false],
  [".a.test", "a.test", true],
  ["*.a.test", "www.a.test", true],
  ["A.TEST.", "a.test", true],
  ["a.test", "a.test.", true],
  [" b.test , a.test,", "a.test", true],
  ["b.test a.test", "a.test", true],
  ["a.test", "a.test:8080", true],
  ["a.test:8080", "a.test:8080", true],
  ["a.test:8080", "a.test", false],
  [".", "a.test", false],
  ["localhost", "127.0.0.1", false],
  ["10.1.2.3", "10.1.2.3", true],
  ["2.3", "10.1.2.3", false],
  ["10.0.0.0/8", "10.200.0.1", true],
  ["10.0.0.0/8", "11.0.0.1", false],
  ["10.0.0.0/33", "10.0.0.0", false],
  ["::1", "[::1]", true],
  ["[::1]:81", "[::1]:81", true],
  ["fd00::/8", "[fd12::1]", true],
  ["fd00::/8", "[fe80::1]", false],
  ["::/0", "10.0.0.1", false]
])("no_proxy=%j leaves out %s: %s", (list, host, isDirect) => {
  expect(proxyOf({ http_proxy: "p", no_proxy: list }, `http://${host}`) === undefined).toBe(isDirect)
})
