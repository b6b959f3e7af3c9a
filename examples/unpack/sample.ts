import { randomBytes } from "node:crypto"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { setTimeout } from "node:timers/promises"
import { gzipSync } from "node:zlib"
import { Effect } from "effect"

const step = 128 * 1024

/** Serves 64 MiB of text as a gzip file over a few seconds, and cuts the first connection half-way. Gives the URL. */
export const serveSample = Effect.gen(function* () {
  // Gzip members can be joined, so one is packed and repeated.
  const member = gzipSync(randomBytes(512 * 1024).toString("hex"))
  const archive = Buffer.concat(Array.from({ length: 64 }, () => member))
  let cutAt = archive.length / 2

  const server = createServer(async (request, response) => {
    const from = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? "")?.[1] ?? 0)
    if (from > 0) {
      console.log(`server: resuming at byte ${from}`)
      response.setHeader("content-range", `bytes ${from}-${archive.length - 1}/${archive.length}`)
    }
    response.writeHead(from > 0 ? 206 : 200, { etag: '"sample"', "content-length": archive.length - from })
    for (let at = from; at < archive.length && !response.destroyed; at += step) {
      if (at > cutAt) {
        cutAt = Infinity
        console.log("server: cutting the connection")
        response.destroy()
        return
      }
      await new Promise((resolve) => response.write(archive.subarray(at, at + step), resolve))
      await setTimeout(10)
    }
    response.end()
  })

  yield* Effect.acquireRelease(
    Effect.callback<void>((resume) => void server.listen(0, "127.0.0.1", () => resume(Effect.void))),
    () => Effect.sync(() => server.close().closeAllConnections())
  )
  return `http://127.0.0.1:${(server.address() as AddressInfo).port}/sample.txt.gz`
})
