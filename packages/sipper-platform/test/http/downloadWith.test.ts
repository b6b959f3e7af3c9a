import { Effect, Stream } from "effect"
import { TestClock } from "effect/testing"
import { Sipper } from "sipper"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { once, onEachClient, onTestClock, quick } from "./clients.ts"
import { watchReads } from "./reads.ts"
import { file, never, redirect, sample, serve, sha256 } from "./server.ts"

const bytes = sample(3_000_000)
const hashOf = <E>(body: Stream.Stream<Uint8Array, E>) =>
  Effect.map(Stream.runCollect(body), (chunks) => sha256(Buffer.concat(chunks)))

/** Downloads the first `size` bytes of `url`, and drops them. */
const skim = (url: string, size: number) =>
  Http.downloadWith(url, (body) => {
    let read = 0
    return Stream.runDrain(Stream.takeUntil(body, (chunk) => (read += chunk.length) >= size))
  })

onEachClient(({ fail, run, succeed }) => {
  it("does not take a pause for a stall", async () => {
    // More than a download reads ahead, or it would be over before the pause is.
    const large = Buffer.concat(Array.from({ length: 8 }, () => bytes))
    const server = await serve(file(large))
    const reads = watchReads()
    let pauses = 1
    const longPause = Effect.andThen(reads.stopped(), TestClock.adjust(1500))
    const pause = () => (pauses-- > 0 ? longPause : Effect.void)
    const sipper = Http.downloadWith(server.url, (body) => hashOf(Stream.tap(body, pause)), {
      ...once,
      idleTimeout: 1000
    })
    expect((await succeed(onTestClock(Sipper.transform(sipper, reads.during)))).output).toBe(sha256(large))
  })

  it("stops reading from the server while the reader is paused", async () => {
    const most = 60_000_000
    const written = { "/paused": 0, "/other": 0 }
    const server = await serve((request, response) => {
      const pump = () => {
        do written[request.url as keyof typeof written] += bytes.length
        while (response.write(bytes))
      }
      response.on("drain", pump)
      pump()
    })
    const reads = watchReads()
    // A later download then takes twice the bound, so that a client which reads on by itself has had its chance.
    const other = Effect.promise(() => run(skim(`${server.origin}/other`, 2 * most)))
    const pause = Effect.andThen(
      reads.stopped(() => written["/paused"] >= most),
      other
    )
    await run(
      reads.during(
        Http.downloadWith(`${server.origin}/paused`, (body) =>
          Stream.runDrain(Stream.tap(Stream.take(body, 1), () => pause))
        )
      )
    )
    expect(written["/other"]).toBeGreaterThanOrEqual(2 * most)
    expect(written["/paused"]).toBeLessThan(most)
  })

  it("fails the stream at its end on a wrong checksum", async () => {
    const server = await serve(file(bytes))
    const sipper = Http.downloadWith(server.url, (body) => Effect.flip(hashOf(body)), { checksum: sha256(sample(1)) })
    expect((await run(sipper)).reason._tag).toBe("Checksum")
  })

  it("closes the connection when the reader leaves, and keeps the reader's error", async () => {
    const server = await serve(file(bytes, { stopAfter: 10, cutWhen: never }))
    expect(
      await fail(
        Http.downloadWith(
          server.url,
          Stream.runForEach(() => Effect.fail("mine")),
          quick
        )
      )
    ).toBe("mine")
    await expect(server.allClosed()).resolves.toHaveLength(1)
  })

  it("goes on from another mirror of the same bytes", async () => {
    const server = await serve(
      redirect("/one"),
      file(bytes, { stopAfter: 2_000_000, headers: { etag: '"one"' } }),
      redirect("/two"),
      file(bytes, { headers: { etag: '"two"' } })
    )
    expect((await succeed(Http.downloadWith(server.url, hashOf, quick))).output).toBe(sha256(bytes))
  })
})
