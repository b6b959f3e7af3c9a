import { once } from "node:events"
import { writeFile } from "node:fs/promises"
import { join } from "node:path"
import { Worker } from "node:worker_threads"
import { Effect, Stream } from "effect"
import { HttpClient, HttpClientRequest } from "effect/http"
import { Http } from "sipper-platform"
import { expect, it, onTestFinished } from "vitest"
import { nodeClient, onEachClient, tempFolder } from "./clients.ts"
import { serve } from "./server.ts"

onEachClient(({ fail, run }) => {
  it("gives the status of a server that refuses from the headers and hangs up, every time", async () => {
    const path = join(await tempFolder(), "in")
    await writeFile(path, new Uint8Array(2 ** 23))
    const { url } = await serve((_, response) => response.writeHead(413, { connection: "close" }).end("too large"))
    const request = HttpClientRequest.post(url)
    for (let round = 0; round < 5; round++) {
      expect((await fail(Http.upload(request, { path }))).reason).toEqual({ _tag: "Status", status: 413 })
      const { body } = await run(Http.upload(request, { path }, { acceptStatus: () => true }))
      expect(new TextDecoder().decode(body)).toBe("too large")
    }
  })
})

/** Answers and hangs up when it is told to, on a thread of its own, and then says so. */
const refusingServer = `
  const { parentPort, workerData: flag } = require("node:worker_threads")
  const server = require("node:net").createServer((socket) => socket.once("data", () => {
    parentPort.once("message", () => socket.write("HTTP/1.1 401 No\\r\\ncontent-length: 0\\r\\n\\r\\n", () => {
      socket.resetAndDestroy().on("close", () => (Atomics.store(flag, 0, 1), Atomics.notify(flag, 0)))
    }))
    parentPort.postMessage("asked")
  }))
  server.listen(0, "127.0.0.1", () => parentPort.postMessage(server.address().port))
`

// Only Linux is known to keep what has arrived before a reset.
it.runIf(process.platform === "linux")("NodeHttp reads an answer that came just before a write failed", async () => {
  const flag = new Int32Array(new SharedArrayBuffer(4))
  const worker = new Worker(refusingServer, { eval: true, workerData: flag })
  onTestFinished(() => worker.terminate().then(() => {}))
  const [port] = await once(worker, "message")
  const asked = once(worker, "message")
  // This thread is blocked while the server hangs up, so the next write comes before the next read.
  const afterHangUp = Effect.map(
    Effect.promise(() => asked),
    () => (worker.postMessage("refuse"), Atomics.wait(flag, 0, 0, 30_000), new Uint8Array(2 ** 20))
  )
  const body = Stream.concat(Stream.succeed(new Uint8Array(1)), Stream.fromEffect(afterHangUp))
  const request = HttpClientRequest.bodyStream(HttpClientRequest.post(`http://127.0.0.1:${port}`), body)
  expect((await nodeClient.run(HttpClient.execute(request))).status).toBe(401)
})
