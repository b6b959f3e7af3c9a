// Hashes and unpacks a gzip file while it arrives. A cut connection is resumed unseen; Enter pauses and resumes.
//
//   pnpm example examples/unpack/main.ts                 a sample from a loopback server, which cuts it once
//   pnpm example examples/unpack/main.ts URL [OUTPUT]    your own file; without OUTPUT, the unpacked bytes are not kept
import { createHash } from "node:crypto"
import { createInterface } from "node:readline"
import { createGunzip } from "node:zlib"
import { NodeHttpClient, NodeRuntime, NodeServices, NodeStream } from "@effect/platform-node"
import { Console, Effect, FileSystem, Latch, Stream } from "effect"
import { Progress, Sipper } from "sipper"
import { Fs, Http } from "sipper-platform"
import { serveSample } from "./sample.ts"

const unpack = (url: string, output: string, running: Latch.Latch) =>
  Http.downloadWith(url, (body) => {
    const hash = createHash("sha256")
    const unpacked = body.pipe(
      // A reader that waits holds the download back, and is not taken for a stall.
      Stream.tap(() => running.await),
      Stream.tap((chunk) => Effect.sync(() => hash.update(chunk))),
      NodeStream.pipeThroughDuplex({
        evaluate: () => createGunzip(),
        onError: (cause) => new Error(`cannot unpack: ${String(cause)}`)
      })
    )
    // The output appears only if the stream ends well.
    return Effect.map(Fs.writeFile(output, unpacked), ({ size }) => ({ size, sha256: hash.digest("hex") }))
  })

const toggleOnEnter = (running: Latch.Latch) =>
  Effect.acquireRelease(
    Effect.sync(() =>
      createInterface({ input: process.stdin }).on("line", () => {
        const paused = running.closeUnsafe()
        if (!paused) running.openUnsafe()
        console.log(paused ? "paused" : "resumed")
      })
    ),
    (lines) => Effect.sync(() => lines.close())
  )

const main = Effect.gen(function* () {
  const fs = yield* FileSystem.FileSystem
  const url = process.argv[2] ?? (yield* serveSample)
  const output = process.argv[3] ?? (yield* fs.makeTempFileScoped())
  const running = yield* Latch.make(true)
  yield* toggleOnEnter(running)
  yield* Console.log("Press Enter to pause or resume.")

  const { sha256, size } = yield* unpack(url, output, running).pipe(
    Sipper.throttleProgress("250 millis"),
    Sipper.runForEach((progress) => Console.log(Progress.format(progress)))
  )
  yield* Console.log(`unpacked ${size} bytes from an archive with sha256:${sha256}`)
})

main.pipe(Effect.scoped, Effect.provide([NodeHttpClient.layerNodeHttp, NodeServices.layer]), NodeRuntime.runMain)
