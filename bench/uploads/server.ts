// A tus server that stores in the folder argv[2]. Any other path takes a body and answers with its size. Prints its port.
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { FileStore } from "@tus/file-store"
import { Server } from "@tus/server"

const tus = new Server({ path: "/files", datastore: new FileStore({ directory: process.argv[2] ?? "" }) })

const server = createServer((request, response) => {
  if (request.url?.startsWith("/files")) return void tus.handle(request, response)
  let size = 0
  request.on("data", (chunk: Buffer) => (size += chunk.length)).on("end", () => response.end(String(size)))
})

server.listen(0, "127.0.0.1", () => console.log((server.address() as AddressInfo).port))
