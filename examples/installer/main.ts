// An installer under one bar: it resolves 40 packages, downloads them four at a time and unpacks them, in weighted
// phases. Two downloads fail on purpose; the others go on, and the failures are listed at the end.
//
//   pnpm example examples/installer/main.ts [folder]
import { promisify } from "node:util"
import { gunzip } from "node:zlib"
import { NodeHttpClient, NodeRuntime, NodeServices } from "@effect/platform-node"
import { Array, Console, Effect, FileSystem, Schema } from "effect"
import { Progress, Sipper, Task } from "sipper"
import { Bars, Fs, Http } from "sipper-platform"
import { startRegistry } from "./registry.ts"

// A name becomes a path, so the Schema allows no separator in it.
const Package = Schema.Struct({
  name: Schema.String.check(Schema.isPattern(/^[\w-]+$/)),
  size: Schema.Int,
  sha256: Schema.String
})
const decodeIndex = Schema.decodeEffect(Schema.fromJsonString(Schema.Array(Package)))

const install = (registry: string, folder: string) => {
  const download = ({ name, sha256 }: typeof Package.Type) =>
    Http.download(`${registry}/${name}.gz`, { checksum: `sha256:${sha256}` }).pipe(
      Sipper.map(({ body }) => ({ name, body })),
      Sipper.mapError((error) => `${name}: ${error.message}`)
    )

  const unpack = Effect.fn(function* ({ body, name }: { name: string; body: Uint8Array }) {
    yield* Fs.writeFile(`${folder}/${name}.txt`, yield* Effect.tryPromise(() => promisify(gunzip)(body)))
  })

  return Progress.phases({ resolve: 1, download: 7, unpack: 2 }, (phase) =>
    Effect.gen(function* () {
      const index = yield* phase("resolve", Http.download(`${registry}/index.json`))
      const packages = yield* decodeIndex(new TextDecoder().decode(index.body))
      const results = yield* phase(
        "download",
        Progress.forEach(packages, download, { concurrency: 4, weight: ({ size }) => size, mode: "result" })
      )
      const archives = Array.getSuccesses(results)
      yield* phase("unpack", Progress.count(archives, unpack, { concurrency: 4 }))
      return { installed: archives.length, failures: Array.getFailures(results) }
    })
  )
}

const program = Effect.gen(function* () {
  const fs = yield* FileSystem.FileSystem
  const folder = process.argv[2] ?? (yield* fs.makeTempDirectoryScoped())
  yield* fs.makeDirectory(folder, { recursive: true })

  const { failures, installed } = yield* install(yield* startRegistry, folder).pipe(
    Task.track("Install"),
    Effect.provide(Bars.layer())
  )
  yield* Console.log(`Installed ${installed} packages; ${failures.length} failed:`)
  for (const failure of failures) yield* Console.log(`  ${failure}`)
})

program.pipe(Effect.scoped, Effect.provide([NodeServices.layer, NodeHttpClient.layerNodeHttp]), NodeRuntime.runMain)
