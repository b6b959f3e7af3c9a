// The page's back end. It is slow on purpose: on loopback a transfer would end before its bar is drawn.
import { createHash } from "node:crypto"
import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { setTimeout } from "node:timers/promises"
import type { Connect } from "vite"
import { sample } from "../sample.ts"

const bytesPerMilli = 10_000
const pieceSize = 2 ** 17
const file = sample()
const digest = createHash("sha256").update(file).digest("hex")

function* pieces() {
  for (let start = 0; start < file.length; start += pieceSize) yield file.subarray(start, start + pieceSize)
}

async function* slowly(chunks: AsyncIterable<Uint8Array>) {
  for await (const chunk of chunks) {
    await setTimeout(chunk.length / bytesPerMilli)
    yield chunk
  }
}

export const routes: Connect.NextHandleFunction = (request, response, next) => {
  const hangUp = () => response.destroy()
  switch (`${request.method} ${request.url}`) {
    case "GET /api/sample.sha256":
      return void response.end(digest)
    case "GET /api/sample":
      response.writeHead(200, { "content-length": file.length, "cache-control": "no-store" })
      return void pipeline(Readable.from(pieces()), slowly, response).catch(hangUp)
    case "POST /api/upload":
      return void pipeline(request, slowly, createHash("sha256").setEncoding("hex"), response).catch(hangUp)
    default:
      return next()
  }
}
