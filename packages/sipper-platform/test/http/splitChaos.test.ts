// Random faults and kills, across several connections and mirrors.
import { readFile } from "node:fs/promises"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { Result, Schedule } from "effect"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { type Below, changing, namings, randomFrom } from "./changingServer.ts"
import { startChild } from "./child.ts"
import { hashAt, nodeClient, tempFolder } from "./clients.ts"
import { recordAt } from "./parts.ts"
import { MiB, paced } from "./rangeServer.ts"
import { type Handler, hangUp, never, redirect, sample, serve, sha256, status } from "./server.ts"

const right = sample(6 * MiB, "a")
const versions = [right, sample(6 * MiB, "b"), sample(5 * MiB, "c")]
const hashes = versions.map(sha256)
const seeds = (count: number) =>
  Array.from({ length: Number(process.env["SIPPER_CHAOS_SEEDS"] ?? count) }, (_, seed) => seed)

/** Twelve answers with random faults, and then good ones. With `changes`, the file is replaced now and then. */
const faults = (below: Below, first: Buffer, changes: boolean): Array<Handler> => {
  let bytes = first
  const faulty = Array.from({ length: 12 }, () => {
    if (below(4) === 0) return [hangUp, status(503), status(429), redirect("/file")][below(4)]!
    if (changes && below(6) === 0) bytes = versions[below(3)]!
    const [shift, length] = [below(20_000) - 15_000, 1 + below(2 * MiB)]
    const slice = (from: number) => [from && Math.max(from + shift, 0), from + length] as const
    return paced(bytes, {
      stopAfter: below(3 * MiB),
      cutWhen: below(10) === 0 ? never : undefined,
      ignoreRange: below(10) === 0,
      ignoreIfRange: below(2) === 0,
      ...(below(6) === 0 && { slice })
    })
  })
  return [...faulty, paced(bytes)]
}

/** With a checksum, one of three servers is right and the others may be anything. Without one, any may change. */
const scenario = async (seed: number) => {
  const below = randomFrom(seed)
  const [hasChecksum, good] = [seed % 2 === 0, below(3)]
  const servers = []
  for (const index of [0, 1, 2]) {
    const isRight = hasChecksum && index === good
    servers.push(await serve(...faults(below, isRight ? right : versions[below(3)]!, !isRight)))
  }
  const [url = "", ...mirrors] = servers.map((server) => server.url)
  const options = {
    mirrors,
    connections: 2 + below(5),
    idleTimeout: 500,
    checksum: hasChecksum ? sha256(right) : undefined
  }
  const path = join(await tempFolder(), "out")
  const finish = async (more: Http.FileOptions = {}) => {
    await nodeClient.succeed(Http.downloadFile(url, path, { ...options, ...more, retry: Schedule.recurs(20) }))
    expect(hasChecksum ? [sha256(right)] : hashes).toContain(await hashAt(path))
  }
  return { below, finish, options, path, servers, url }
}

it.each(seeds(10))("ends with one whole, right version of the file (seed %i)", async (seed) => {
  await (await scenario(seed)).finish()
})

it.each(seeds(2))(
  "ends well when files that share a few connections take them from each other (seed %i)",
  async (seed) => {
    const limiter = await nodeClient.run(Http.makeLimiter({ connections: 4 }))
    const scenarios = await Promise.all([0, 1, 2].map((index) => scenario(2000 + 3 * seed + index)))
    const finished = scenarios.map(async ({ below, finish }) => (await setTimeout(below(200)), finish({ limiter })))
    expect(await Promise.all(finished)).toHaveLength(3)
  }
)

it.each(seeds(4))("has a true record after each kill, and then ends with the right file (seed %i)", async (seed) => {
  const { below, finish, options, path, servers, url } = await scenario(1000 + seed)
  const requests = () => servers.flatMap((server) => server.requests).length
  for (let kills = 0; kills < 2; kills++) {
    const before = requests()
    const { child, kill } = startChild(url, path, options)
    await expect.poll(requests, { timeout: 50_000, interval: 5 }).toBeGreaterThan(before)
    // The second kill waits for a record of ranges, unless the download ends first.
    const hasRanges = async () => child.exitCode !== null || (await recordAt(path)).ranges?.length > 0
    if (kills > 0) await expect.poll(hasRanges, { timeout: 50_000, interval: 5 }).toBe(true)
    await setTimeout(below(kills > 0 ? 100 : 900))
    await kill()

    expect([undefined, ...hashes]).toContain(await hashAt(path).catch(() => undefined))
    const record = await recordAt(path)
    const part = await readFile(`${path}.part`).catch(() => undefined)
    const named = versions.find((bytes) => record.validator?.includes(sha256(bytes).slice(7, 23)))
    const claimed: Array<[number, number]> = named && part ? record.ranges : []
    expect(claimed.filter((range) => !part?.subarray(...range).equals(named!.subarray(...range)))).toEqual([])
  }
  await finish()
})

const sameSize = ["a", "b", "d", "e"].map((seed) => sample(6 * MiB, seed))

it.each(Object.keys(namings))("never joins two versions of one size that differ in %s", async (naming) => {
  for (const seed of seeds(2)) {
    const server = await serve(changing({ naming, versions: sameSize, below: randomFrom(naming + seed), send: paced }))
    const path = join(await tempFolder(), "out")
    const download = (retries: number) =>
      Http.downloadFile(server.url, path, { connections: 4, retry: Schedule.recurs(retries) })
    // The first run may leave a part for the second.
    if (Result.isFailure(await nodeClient.watch(download(0)).result)) await nodeClient.succeed(download(20))
    expect(sameSize.map(sha256), `seed ${seed}`).toContain(await hashAt(path))
  }
})
