import { randomBytes } from "node:crypto"
import { gzipSync } from "node:zlib"
import { Effect } from "effect"
import { serve } from "../download-manager/server.ts"

/** Serves 64 MiB of text as a gzip file over a few seconds, and cuts the first connection half-way. Gives the URL. */
export const serveSample = Effect.gen(function* () {
  // Gzip members can be joined, so one is packed and repeated.
  const member = gzipSync(randomBytes(512 * 1024).toString("hex"))
  const bytes = Buffer.concat(Array.from({ length: 64 }, () => member))
  const name = "sample.txt.gz"
  const origin = yield* serve([{ name, bytes, cutAt: bytes.length / 2 }], { bytesPerSecond: bytes.length / 3 })
  return `${origin}/${name}`
})
