import { Effect, Stream } from "effect"
import { Http } from "sipper-platform"
import { expect, it } from "vitest"
import { once, onEachClient, quick } from "./clients.ts"
import { file, never, redirect, sample, serve, sha256 } from "./server.ts"

const bytes = sample(3_000_000)
const hashOf = <E>(body: Stream.Stream<Uint8Array, E>) =>
  Effect.map(Stream.runCollect(body), (chunks) => sha256(Buffer.concat(chunks)))

onEachClient(({ fail, run, succeed }) => {
  it("does not take a pause for a stall", async () => {
    const server = await serve(file(bytes))
    let pauses = 1
    const pause = () => (pauses-- > 0 ? Effect.sleep(1500) : Effect.void)
    const sipper = Http.downloadWith(server.url, (body) => hashOf(Stream.tap(body, pause)), {
      ...once,
      idleTimeout: 1000
    })
    expect((await succeed(sipper)).output).toBe(sha256(bytes))
  })

  it("stops reading from the server while the reader is paused", async () => {
    let written = 0
    const server = await serve((_, response) => {
      const pump = () => {
        while (response.write(bytes)) written += bytes.length
        written += bytes.length
      }
      response.on("drain", pump)
      pump()
    })
    await run(
      Http.downloadWith(server.url, (body) =>
        Stream.runDrain(Stream.tap(Stream.take(body, 1), () => Effect.sleep(500)))
      )
    )
    expect(written).toBeLessThan(60_000_000)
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
