// The page's back end.
import type { IncomingMessage, ServerResponse } from "node:http"
import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import type { Connect } from "vite"
import { sample, sha256 } from "../sample.ts"
import { slowly } from "./slowly.ts"
import { receiptFor, uploads } from "./uploads.ts"

const pieceSize = 2 ** 17
const file = sample()

function* piecesFrom(offset: number) {
  for (let start = offset; start < file.length; start += pieceSize) yield file.subarray(start, start + pieceSize)
}

/** Sends the sample, or the rest of it to a download that resumes. */
const sendSample = (request: IncomingMessage, response: ServerResponse): Promise<void> => {
  const asked = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? "")?.[1])
  const start = asked < file.length ? asked : 0
  response.writeHead(start > 0 ? 206 : 200, {
    "accept-ranges": "bytes",
    "cache-control": "no-store",
    "content-length": file.length - start,
    etag: `"${sha256}"`,
    ...(start > 0 && { "content-range": `bytes ${start}-${file.length - 1}/${file.length}` })
  })
  return pipeline(Readable.from(piecesFrom(start)), slowly, response)
}

export const routes: Connect.NextHandleFunction = (request, response, next) => {
  const { url = "" } = request
  const hangUp = () => response.destroy()
  const notFound = () => response.writeHead(404).end()
  const uploadId = /^\/api\/uploads\/(\w+)\.sha256$/.exec(url)?.[1]

  if (url === "/api/sample") sendSample(request, response).catch(hangUp)
  else if (uploadId !== undefined) receiptFor(uploadId).then((receipt) => response.end(receipt), notFound)
  else if (url.startsWith("/api/uploads")) uploads.handle(request, response).catch(hangUp)
  else next()
}
