// Handlers for downloads over several connections. Loopback is so fast that the first connection could have the whole file
// before the second has its answer, so these hold their bodies back.
import { setTimeout } from "node:timers/promises"
import { type Behaviour, file, type Handler, never, sample } from "./server.ts"

export const MiB = 2 ** 20

/** Large enough to be split four ways. */
export const large = sample(8 * MiB)

/** Sends the headers at once, and no body until `count` requests have come. */
export const gated = (count: number, bytes: Buffer, behaviour: Behaviour = {}): Handler => {
  const waiting: Array<() => void> = []
  let requests = 0
  return file(bytes, {
    ...behaviour,
    send: (response, body) => {
      response.flushHeaders()
      waiting.push(() => response.end(body))
      if (++requests >= count) for (const send of waiting.splice(0)) send()
    }
  })
}

/** Sends 128 KiB every 4 ms, so that no connection gets far ahead. */
export const paced = (bytes: Buffer, { cutWhen, stopAfter = Infinity, ...behaviour }: Behaviour = {}): Handler =>
  file(bytes, {
    ...behaviour,
    send: async (response, body) => {
      const sent = body.subarray(0, stopAfter)
      response.flushHeaders()
      for (let offset = 0; offset < sent.length && !response.destroyed; offset += 128 * 1024) {
        response.write(sent.subarray(offset, offset + 128 * 1024))
        await setTimeout(4)
      }
      if (sent.length === body.length) return response.end()
      await cutWhen?.()
      return response.socket?.end()
    }
  })

/** Sends the first `count` bytes of each range, and then nothing. */
export const stalling = (bytes: Buffer, count: number): Handler => paced(bytes, { stopAfter: count, cutWhen: never })

/** Gives a request to `refuse` while `limit` others are open. */
export const limited = (limit: number, accept: Handler, refuse: Handler): Handler => {
  let open = 0
  return (request, response) => {
    if (open >= limit) return refuse(request, response)
    open++
    response.on("close", () => open--)
    return accept(request, response)
  }
}

export const range = (start: number, end: number): string => `bytes=${start * MiB}-${end * MiB - 1}`
