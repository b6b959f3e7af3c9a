// GET /<size> gives that many bytes, and PUT answers with the number that it received. Prints its port.
import { randomBytes } from "node:crypto"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { pipeline } from "node:stream/promises"

const block = randomBytes(1024 * 1024)

function* blocks(size: number) {
  for (let left = size; left > 0; left -= block.length) yield block.subarray(0, left)
}

const server = createServer((request, response) => {
  if (request.method === "PUT") {
    let size = 0
    request.on("data", (chunk: Buffer) => (size += chunk.length)).on("end", () => response.end(String(size)))
    return
  }
  const size = Number(request.url?.slice(1))
  response.writeHead(200, { "content-length": size, etag: `"${size}"` })
  pipeline(blocks(size), response).catch(() => response.destroy())
})

server.listen(0, "127.0.0.1", () => console.log((server.address() as AddressInfo).port))
