import { setTimeout } from "node:timers/promises"

const bytesPerMilli = 10_000

/** Passes bytes on at 10 MB a second. On loopback, a transfer would otherwise end before its bar is drawn. */
export async function* slowly(chunks: AsyncIterable<Uint8Array>) {
  for await (const chunk of chunks) {
    await setTimeout(chunk.length / bytesPerMilli)
    yield chunk
  }
}
