// Chooses the proxy for a request, from the options and the environment.
import { unescape } from "node:querystring"
import * as Redacted from "effect/Redacted"
import { proxyRefused } from "../shared/proxyCodes.ts"
import { parseNoProxy } from "./noProxy.ts"

const schemes = ["http", "https", "socks4", "socks4a", "socks5", "socks5h"] as const

export interface Proxy {
  readonly scheme: (typeof schemes)[number]
  /** Without the brackets of an IPv6 address. */
  readonly host: string
  readonly port: number
  /** The host and port, which an error may show. */
  readonly name: string
  readonly user: string | undefined
  readonly password: string
}

export interface ProxySettings {
  readonly proxy?: string | Redacted.Redacted | false | undefined
  readonly noProxy?: string | undefined
}

/** An error with no cause, since the errors of a proxy's libraries hold its password. */
export const proxyError = (message: string, code: unknown): Error => Object.assign(new Error(message), { code })

/**
 * As in curl, the scheme is `http` unless it is given, and the port 1080, or 443 for `https`. The password is taken off
 * before the rest is parsed: people leave a `#` or a `/` in it unescaped, and a part of it would become the host.
 */
const parseProxy = (text: string): Proxy | undefined => {
  const [, given = "http", credentials, address = ""] = /^(?:(\w+):\/\/)?(?:(.*)@)?([^/]*)\/?/s.exec(text.trim()) ?? []
  const scheme = schemes.find((known) => known === given.toLowerCase().replace(/^socks$/, "socks4"))
  if (scheme === undefined || !URL.canParse(`http://${address}`)) return undefined
  const { hostname } = new URL(`http://${address}`)
  const port = Number(/:(\d+)$/.exec(address)?.[1] ?? (scheme === "https" ? 443 : 1080))
  const [user, ...password] = credentials?.split(":").map((part) => unescape(part)) ?? []
  const host = hostname.replace(/^\[|\]$/g, "")
  return { scheme, host, port, name: `${hostname}:${port}`, user, password: password.join(":") }
}

export const authorizationOf = ({ password, user }: Proxy): Record<string, string> =>
  user === undefined ? {} : { "Proxy-Authorization": `Basic ${Buffer.from(`${user}:${password}`).toString("base64")}` }

/** Gives the proxy for a host, `undefined` for none, or an error if its setting cannot be used. */
export type Route = (host: string, port: number) => Proxy | Error | undefined

export const makeRoute = (scheme: "http" | "https", settings: ProxySettings, env: NodeJS.ProcessEnv): Route => {
  // Under CGI, a request's `Proxy` header arrives as `HTTP_PROXY`.
  const isForgeable = (name: string) => name === "HTTP_PROXY" && env["REQUEST_METHOD"] !== undefined
  const firstSet = (...names: ReadonlyArray<string>) =>
    names.flatMap((name) => [name, name.toUpperCase()]).find((name) => env[name]?.trim() && !isForgeable(name))

  const variable = firstSet(`${scheme}_proxy`, "all_proxy")
  const given = Redacted.isRedacted(settings.proxy) ? Redacted.value(settings.proxy) : settings.proxy
  const text = given ?? env[variable ?? ""]
  if (!text) return () => undefined

  const source = given === undefined ? variable : "the proxy option"
  const expected = `[scheme://][user:password@]host[:port], with one of ${schemes.join(", ")}`
  const proxy = parseProxy(text)
  const isDirect = parseNoProxy(settings.noProxy ?? env[firstSet("no_proxy") ?? ""] ?? "")
  return (host, port) =>
    isDirect(host, port) ? undefined : (proxy ?? proxyError(`${source} must be ${expected}`, proxyRefused))
}
