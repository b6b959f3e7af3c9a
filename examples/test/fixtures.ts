import { mkdtemp, readdir, readFile, rm } from "node:fs/promises"
import { createServer, type RequestListener } from "node:http"
import type { AddressInfo } from "node:net"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { onTestFinished } from "vitest"

export const tempFolder = async () => {
  const folder = await mkdtemp(join(tmpdir(), "sipper-example-"))
  onTestFinished(() => rm(folder, { recursive: true, maxRetries: 10 }))
  return folder
}

/** The visible files of a folder, with their text. */
export const contents = async (folder: string) => {
  const names = (await readdir(folder)).filter((name) => !name.startsWith("."))
  return Object.fromEntries(
    await Promise.all(names.map(async (name) => [name, await readFile(join(folder, name), "utf8")]))
  )
}

/** A loopback server for one test. By default a file's content is its path, and `/missing` is a 404. */
export const startServer = async (
  respond: RequestListener = ({ url }, response) => response.writeHead(url === "/missing" ? 404 : 200).end(url)
) => {
  const requests: Array<string | undefined> = []
  const server = createServer(respond).on("request", ({ url }) => requests.push(url))
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve))
  onTestFinished(() => server.close().closeAllConnections())
  return { server, origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests }
}
