import { readdir } from "node:fs/promises"
import { join } from "node:path"
import { Effect, Result, Schedule, Stream } from "effect"
import { Http } from "sipper-platform"
import { describe, expect, it } from "vitest"
import { changing, namings, randomFrom } from "./changingServer.ts"
import { hashAt, once, onEachClient, tempFolder } from "./clients.ts"
import { file, type Handler, hangUp, redirect, sample, serve, sha256, status } from "./server.ts"

const versions = [sample(60_000, "a"), sample(60_000, "b"), sample(25_000, "c")]

/** Twelve answers, each with a random mix of faults, from a server whose file keeps changing. */
const faults = (seed: number): Array<Handler> => {
  const below = randomFrom(seed)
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

const sameSize = ["a", "b", "d", "e", "f"].map((seed) => sample(60_000, seed))
const hashes = sameSize.map(sha256)
const patient = { retry: Schedule.recurs(20) }

onEachClient(({ run, succeed }) => {
  it("ends with one whole version of the file, whatever faults come first", async () => {
    let resumes = 0
    for (let seed = 0; seed < 25; seed++) {
      const server = await serve(...faults(seed), file(versions[1]!))
      const { output } = await succeed(Http.download(server.url, patient))
      expect(versions.map(sha256), `seed ${seed}`).toContain(sha256(output.body))
      resumes += server.ranges().filter(Boolean).length
    }
    expect(resumes).toBeGreaterThan(25)
  })

  it("saves many small files under two connections, each as one whole version, over as many runs as it takes", async () => {
    const folder = await tempFolder()
    const names = ["0", "1", "2", "3", "4", "5", "6", "7"]
    const servers = await Promise.all(names.map((name) => serve(...faults(100 + Number(name)), file(versions[1]!))))
    const limiter = await run(Http.makeLimiter({ connections: 2 }))
    const save = (name: string, index: number) =>
      Effect.retry(Http.downloadFile(servers[index]!.url, join(folder, name), { limiter, retry: Schedule.recurs(1) }), {
        times: 20
      })
    await run(Effect.forEach(names, save, { concurrency: "unbounded" }))
    for (const name of names) expect(versions.map(sha256), name).toContain(await hashAt(join(folder, name)))
    expect(await readdir(folder)).toEqual(names)
  })

  describe.each(Object.keys(namings))("never joins two versions of one size that differ in %s", (naming) => {
    const stage = (seed: number, versions = sameSize) =>
      serve(changing({ naming, versions, below: randomFrom(naming + seed), send: file }))
    const seeds = [0, 1, 2, 3]

    it("in memory", async () => {
      for (const seed of seeds) {
        const { output } = await succeed(Http.download((await stage(seed)).url, patient))
        expect(hashes, `seed ${seed}`).toContain(sha256(output.body))
      }
    })

    it("in a file, over several runs", async () => {
      for (const seed of seeds) {
        const [{ url }, path] = [await stage(seed), join(await tempFolder(), "out")]
        await run(Effect.retry(Http.downloadFile(url, path, once), { times: 20 }))
        expect(hashes, `seed ${seed}`).toContain(await hashAt(path))
      }
    })

    it("in a stream that ends well, as it does if the file stays the same", async () => {
      const outcomeOf = async ({ url }: { url: string }) => {
        const result = await run(Effect.result(Http.downloadWith(url, Stream.runCollect, patient)))
        return Result.isSuccess(result) ? sha256(Buffer.concat(result.success)) : result.failure.reason._tag
      }
      for (const seed of seeds) {
        expect([...hashes, "Changed", "Checksum"], `seed ${seed}`).toContain(await outcomeOf(await stage(seed)))
      }
      expect(await outcomeOf(await stage(0, sameSize.slice(0, 1)))).toBe(hashes[0])
    })
  })
})
