// Opens connections to a proxy, and tunnels through it. The libraries are loaded only when a proxy is used.
import { lookup } from "node:dns/promises"
import { once } from "node:events"
import type { ClientRequest } from "node:http"
import * as net from "node:net"
import * as tls from "node:tls"
import { proxyRefused, proxyWantsPassword } from "../shared/proxyCodes.ts"
import { isTransientStatus } from "../shared/transientStatus.ts"
import { authorizationOf, type Proxy, proxyError } from "./proxy.ts"

export interface Dial {
  readonly proxy: Proxy
  /** The origin's. */
  readonly host: string
  readonly port: number
  readonly request: ClientRequest
  /** For the connection to the proxy. Its `signal` closes that connection. */
  readonly options: tls.ConnectionOptions & { readonly signal: AbortSignal }
}

const isSocks = ({ scheme }: Proxy): boolean => scheme.startsWith("socks")

/** Whether the proxy is sent the request itself, and not asked for a tunnel. */
export const forwards = (proxy: Proxy, secure: boolean): boolean => !secure && !isSocks(proxy)

const unreachable = ({ name }: Proxy, error: unknown): never => {
  const cause: unknown = error instanceof AggregateError ? error.errors[0] : error
  const message = cause instanceof Error ? cause.message : String(cause)
  throw proxyError(`the proxy ${name} failed: ${message}`, cause instanceof Error && "code" in cause && cause.code)
}

const connectToProxy = async ({ options, proxy }: Dial): Promise<net.Socket> => {
  const { host, port, scheme } = proxy
  const secure = scheme === "https"
  const socket = secure
    ? tls.connect({ ...options, host, port, ...(net.isIP(host) === 0 && { servername: host }) })
    : net.connect({ ...options, host, port })
  await once(socket, secure ? "secureConnect" : "connect").catch((error) => unreachable(proxy, error))
  return socket
}

/**
 * Only the library's handshake is used. As an agent, it would pass a proxy's refusal off as the origin's answer, and check
 * the certificate of an IP address against another name.
 */
const connectTunnel = async ({ host, options, port, proxy, request }: Dial): Promise<net.Socket> => {
  const { HttpsProxyAgent } = await import("https-proxy-agent")
  const agent = new HttpsProxyAgent<string>(`${proxy.scheme}://${proxy.name}`, {
    ...options,
    headers: authorizationOf(proxy)
  })
  let status = 0
  request.once("proxyConnect", ({ statusCode }: { readonly statusCode: number }) => (status = statusCode))
  const socket = await agent
    .connect(request, { host, port, secureEndpoint: false })
    .catch((error) => unreachable(proxy, error))
  if (status === 200) return socket
  const code = status === 407 ? proxyWantsPassword : isTransientStatus(status) ? undefined : proxyRefused
  throw proxyError(`the proxy ${proxy.name} refused a tunnel with status ${status}`, code)
}

const socksTunnel = async (dial: Dial): Promise<net.Socket> => {
  const { host, port, proxy } = dial
  const { SocksClient } = await import("socks")
  const type = proxy.scheme.startsWith("socks4") ? 4 : 5
  const resolvesHere = proxy.scheme === "socks4" || proxy.scheme === "socks5"
  const address = resolvesHere ? (await lookup(host, { family: type === 4 ? 4 : 0 })).address : host
  const socket = await connectToProxy(dial)
  await SocksClient.createConnection({
    command: "connect",
    proxy: { host: proxy.host, port: proxy.port, type, userId: proxy.user ?? "", password: proxy.password },
    destination: { host: address, port },
    existing_socket: socket
  }).catch(({ message }: Error) => {
    socket.destroy()
    const isLasting = /Authentication|auth type|NotAllowed/i.test(message)
    throw proxyError(`the proxy ${proxy.name} refused a tunnel: ${message}`, isLasting ? proxyRefused : undefined)
  })
  return socket
}

/** A socket on which to speak to the origin or, if the proxy forwards requests, to the proxy. */
export const connectThrough = (dial: Dial, secure: boolean): Promise<net.Socket> => {
  if (forwards(dial.proxy, secure)) return connectToProxy(dial)
  return isSocks(dial.proxy) ? socksTunnel(dial) : connectTunnel(dial)
}
