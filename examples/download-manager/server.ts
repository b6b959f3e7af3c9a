import { createHash } from "node:crypto"
import { createServer, type IncomingMessage, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { Console, Effect, FiberSet } from "effect"
import { Progress } from "sipper"

export interface ServedFile {
  readonly name: string
  readonly bytes: Uint8Array
  /** The first response to reach this offset is cut there. */
  readonly cutAt?: number
}

export const sha256 = (bytes: Uint8Array): string => createHash("sha256").update(bytes).digest("hex")

const ticksPerSecond = 20
const size = (completed: number) => Progress.format({ completed, unit: "bytes" })

/** Serves files at a capped rate for each connection, on the loopback interface, with ranges, until the scope closes. Gives the server's origin. */
export const serve = Effect.fn(function* (
  files: ReadonlyArray<ServedFile>,
  options: { readonly bytesPerSecond: number; readonly preferredPort?: number }
) {
  const byPath = new Map(
    files.map((file) => [`/${file.name}`, { ...file, etag: `"${sha256(file.bytes)}"`, state: "whole" }])
  )
  const step = Math.ceil(options.bytesPerSecond / ticksPerSecond)

  const respond = Effect.fn(function* ({ headers, url }: IncomingMessage, response: ServerResponse) {
    const file = byPath.get(url ?? "")
    if (file === undefined) return void response.writeHead(404).end()
    const { bytes, cutAt = Infinity, etag, name } = file
    const [, from, last] = /^bytes=(\d+)-(\d*)$/.exec(headers.range ?? "") ?? []
    const [asked, until] = [Number(from), last ? Math.min(Number(last) + 1, bytes.length) : bytes.length]
    // A server may answer any range with the whole file.
    const isRange = asked < until && (headers["if-range"] ?? etag) === etag
    const [start, end] = isRange ? [asked, until] : [0, bytes.length]
    if (isRange) response.setHeader("content-range", `bytes ${start}-${end - 1}/${bytes.length}`)
    if (file.state === "cut" && start > 0 && start <= cutAt + step && end > cutAt) {
      file.state = "resumed"
      yield* Console.error(`server: resuming ${name} from ${size(start)}`)
    }
    response.writeHead(isRange ? 206 : 200, { "accept-ranges": "bytes", "content-length": end - start, etag })
    for (let offset = start; offset < end && !response.destroyed; offset += step) {
      if (offset >= cutAt && start < cutAt && file.state === "whole") {
        file.state = "cut"
        response.destroy()
        return yield* Console.error(`server: cut the connection of ${name} at ${size(offset)}`)
      }
      response.write(bytes.subarray(offset, Math.min(offset + step, end)))
      yield* Effect.sleep(1000 / ticksPerSecond)
    }
    response.end()
  })

  const run = yield* FiberSet.makeRuntime()
  const server = createServer((request, response) => run(respond(request, response)))
  const listen = (port: number) =>
    Effect.callback<void, Error>((resume) => {
      server.once("error", (error) => resume(Effect.fail(error))).listen(port, "127.0.0.1", () => resume(Effect.void))
    })
  yield* Effect.acquireRelease(
    Effect.catch(listen(options.preferredPort ?? 0), () => listen(0)),
    () => Effect.sync(() => server.close().closeAllConnections())
  )
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}`
})
