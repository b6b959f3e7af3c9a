// Finds the broken bodies that Effect's clients for Node pass off as whole, or as merely cut. Their responses do not lead to
// a socket, or not in time, so we listen on the diagnostics channels of `node:http` and of undici, which `fetch` stands on.
// The listeners do nothing unless one of our requests is waiting for its response.
import type { ClientRequest, IncomingMessage } from "node:http"
import type { Socket } from "node:net"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type { HttpClientResponse } from "effect/http/HttpClientResponse"
import * as Stream from "effect/Stream"
import { endsWithConnection, onBrokenBody, onBrokenConnection } from "../../shared/brokenBody.ts"
import { inNode, nodeProcess } from "../../shared/environment.ts"

/** A response of undici's that ends with its connection. */
interface Arrival {
  readonly path: string
}

interface UndiciMessage {
  readonly request: { readonly method: string; readonly path: string }
  readonly socket: Socket & { readonly alpnProtocol?: unknown }
  readonly response: { readonly statusCode: number; readonly headers: unknown }
}

/** For each request that is waiting, what has arrived since it was sent. */
const waiting = /* @__PURE__ */ new Set<Array<Arrival>>()
const arrivalsOf = /* @__PURE__ */ new WeakMap<HttpClientResponse, ReadonlyArray<Arrival>>()
const sockets = /* @__PURE__ */ new WeakMap<UndiciMessage["request"], Socket>()
const breaks = /* @__PURE__ */ new WeakMap<Arrival | IncomingMessage, Error>()
let isSubscribed = false

const onNodeHead = ({ request, response }: { readonly request: ClientRequest; readonly response: IncomingMessage }) =>
  onBrokenBody(request, response, (error) => breaks.set(response, error))

const onUndiciRequest = ({ request, socket }: UndiciMessage): void => {
  if (socket.alpnProtocol !== "h2") sockets.set(request, socket)
}

const onUndiciHead = ({ request, response: { headers, statusCode } }: UndiciMessage): void => {
  const socket = sockets.get(request)
  if (socket === undefined || !Array.isArray(headers)) return
  const named: Record<string, unknown> = {}
  for (let at = 0; at < headers.length; at += 2) named[String(headers[at]).toLowerCase()] = headers[at + 1]
  if (!endsWithConnection(request.method, statusCode, named)) return
  const arrival = { path: request.path }
  for (const arrivals of waiting) arrivals.push(arrival)
  onBrokenConnection(socket, (error) => breaks.set(arrival, error))
}

const listen = (channel: string, listener: (message: never) => void): void =>
  nodeProcess()
    ?.getBuiltinModule("node:diagnostics_channel")
    .subscribe(channel, (message) => waiting.size > 0 && listener(message as never))

/**
 * undici's request can be known only by its path, which for a proxy is a whole URL. So if two responses for one path arrive
 * at the same time, a reset of one may cut both.
 */
const isFor = ({ url }: HttpClientResponse, { path }: Arrival): boolean =>
  url.replace(/\?$/, "").endsWith(path.replace(/\?$/, ""))

const startWaiting = (): Array<Arrival> => {
  if (!isSubscribed && inNode()) {
    isSubscribed = true
    listen("http.client.response.finish", onNodeHead)
    listen("undici:client:sendHeaders", onUndiciRequest)
    listen("undici:request:headers", onUndiciHead)
  }
  const arrivals: Array<Arrival> = []
  waiting.add(arrivals)
  return arrivals
}

/** Sends a request, and watches the connection of its response for `unbrokenBody`. */
export const watchForBreaks = <E, R>(
  send: Effect.Effect<HttpClientResponse, E, R>
): Effect.Effect<HttpClientResponse, E, R> =>
  Effect.suspend(() => {
    const arrivals = startWaiting()
    return Effect.onExit(send, (exit) => {
      waiting.delete(arrivals)
      if (Exit.isSuccess(exit) && arrivals.length > 0) arrivalsOf.set(exit.value, arrivals)
      return Effect.void
    })
  })

const breakOf = (response: HttpClientResponse): Error | undefined => {
  const { headers, request, source, status } = response as HttpClientResponse & { readonly source?: IncomingMessage }
  if (source?.socket !== undefined) return breaks.get(source)
  if (!endsWithConnection(request.method, status, headers)) return undefined
  const own = arrivalsOf.get(response)?.find((arrival) => breaks.has(arrival) && isFor(response, arrival))
  return own && breaks.get(own)
}

/** The response's body, which fails with the true cause if it broke. */
export const unbrokenBody = (response: HttpClientResponse): Stream.Stream<Uint8Array, Error> =>
  "content-length" in response.headers
    ? response.stream
    : response.stream.pipe(
        Stream.mapError((error) => breakOf(response) ?? error),
        Stream.onEnd(
          Effect.suspend(() => {
            const error = breakOf(response)
            return error === undefined ? Effect.void : Effect.fail(error)
          })
        )
      )
