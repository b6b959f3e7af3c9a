// Serves the browser example on a port of its own, which a test can close, reopen or make misbehave.
import { once } from "node:events"
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"

export interface Exchange {
  readonly request: IncomingMessage
  readonly response: ServerResponse
}

/** Sees a request before the example's server does. If it returns `"taken"`, that server never gets the request. */
export type Meddler = (exchange: Exchange) => "taken" | undefined

export const openSite = async (serve: RequestListener) => {
  const exchanges: Array<Exchange> = []
  let meddler: Meddler | undefined
  const server = createServer((request, response) => {
    exchanges.push({ request, response })
    if (meddler?.({ request, response }) !== "taken") serve(request, response)
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  const { port } = server.address() as AddressInfo

  return {
    url: `http://127.0.0.1:${port}/`,
    requests: (method: string, path = "/api/") =>
      exchanges.map(({ request }) => request).filter((seen) => seen.method === method && seen.url?.startsWith(path)),
    meddle: (next: Meddler | undefined) => void (meddler = next),
    /** Closes the port and every connection. */
    stop: () => server.close().closeAllConnections(),
    restart: () => once(server.listen(port, "127.0.0.1"), "listening")
  }
}

export type Site = Awaited<ReturnType<typeof openSite>>

export const offsetOf = (request: IncomingMessage): number => Number(request.headers["upload-offset"])

const midway = 8 * 2 ** 20

/**
 * Stops a transfer's bytes once, after 8 MiB, and leaves its connection open. So a slow test cannot miss the middle of
 * the transfer. The server goes on to keep the start of the upload's chunk, as it would after a real cut.
 */
export const holdMidway = (site: Site, id: "download" | "upload"): Promise<Exchange> =>
  new Promise((resolve) =>
    site.meddle((exchange) => {
      const { request, response } = exchange
      const isOurs = id === "download" ? request.url === "/api/sample" : offsetOf(request) >= midway
      if (!isOurs) return
      site.meddle(undefined)
      if (id === "upload") {
        // The parser hands the body to `push`, so the server gets its first piece and nothing more.
        const push = request.push.bind(request)
        request.push = (piece) => {
          request.push = () => true
          resolve(exchange)
          return push(piece)
        }
        return
      }
      response.on("drain", function hold() {
        if (request.socket.bytesWritten < midway) return
        response.off("drain", hold)
        request.socket.cork()
        resolve(exchange)
      })
    })
  )
