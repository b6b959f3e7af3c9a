import { Schedule } from "effect"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { onEachClient } from "./clients.ts"
import { file, type Handler, hangUp, redirect, sample, serve, sha256, status } from "./server.ts"

const versions = [sample(60_000, "a"), sample(60_000, "b"), sample(25_000, "c")]

/** Twelve answers, each with a random mix of faults, from a server whose file keeps changing. */
const faults = (seed: number): Array<Handler> => {
  const noise = sample(1000, String(seed))
  let used = 0
  const below = (limit: number) => noise.readUInt32LE(4 * used++) % limit
  let bytes = versions[0]!
  return Array.from({ length: 12 }, () => {
    if (below(5) === 0) return [hangUp, status(503), redirect("/file")][below(3)]!
    if (below(4) === 0) bytes = versions[below(3)]!
    const [shift, length] = [below(20_000) - 15_000, 1 + below(30_000)]
    const slice = (from: number) => {
      const start = from === 0 ? 0 : Math.min(Math.max(from + shift, 0), 24_999)
      return [start, start + length] as const
    }
    return file(bytes, {
      stopAfter: below(40_000),
      ignoreRange: below(6) === 0,
      ignoreIfRange: below(2) === 0,
      ...(below(4) === 0 && { status: 200 }),
      ...(below(3) === 0 ? { slice } : below(5) === 0 && { headers: { etag: 'W/"1"' } }),
      ...(below(4) === 0 && { headers: { "content-length": undefined } })
    })
  })
}

onEachClient(({ succeed }) => {
  it("ends with one whole version of the file, whatever faults come first", async () => {
    let resumes = 0
    for (let seed = 0; seed < 25; seed++) {
      const server = await serve(...faults(seed), file(versions[1]!))
      const { output } = await succeed(Http.download(server.url, { retry: Schedule.recurs(20) }))
      expect(versions.map(sha256), `seed ${seed}`).toContain(sha256(output.body))
      resumes += server.ranges().filter(Boolean).length
    }
    expect(resumes).toBeGreaterThan(25)
  })
})
