import { createHash } from "node:crypto"
import { Effect, FileSystem, Path, Schema } from "effect"
import { Fs } from "sipper-platform"
import { makeNumberer, nameOf } from "./names.ts"
import { BadInput, type Source } from "./sources.ts"

export interface Job extends Source {
  readonly name: string
  readonly path: string
}

/** The file name of each URL that a folder has seen, by the URL's hash, since a URL may hold a secret. */
const Names = Schema.fromJsonString(
  Schema.Record(Schema.String, Schema.String.check(Schema.isPattern(/^[^./\\][^/\\]*$/)))
)

/**
 * Gives each source a file in `folder` that belongs to nothing else. The folder remembers the choice, so a URL gets the
 * same file on every run, in whatever company and order it comes.
 */
export const plan = Effect.fn(function* (sources: ReadonlyArray<Source>, folder: string) {
  const fs = yield* FileSystem.FileSystem
  const { join } = yield* Path.Path
  const record = join(folder, ".names.json")

  const unusable = ({ cause, message }: Error) =>
    new BadInput({
      message: `Cannot use "${folder}" as the folder: ${cause instanceof Error ? cause.message : message}`
    })
  yield* Effect.mapError(fs.makeDirectory(folder, { recursive: true }), unusable)
  const text = (yield* fs.exists(record)) ? yield* fs.readFileString(record) : "{}"
  const damaged = () => new BadInput({ message: `${record} is damaged; delete it to download afresh` })
  const names = { ...(yield* Effect.mapError(Schema.decodeEffect(Names)(text), damaged)) }

  const numbered = makeNumberer([...Object.values(names), ...(yield* fs.readDirectory(folder))])
  const jobs = sources.map((source): Job => {
    const name = (names[createHash("sha256").update(source.url.href).digest("hex")] ??= numbered(nameOf(source.url)))
    return { ...source, name, path: join(folder, name) }
  })
  yield* Fs.writeFile(record, JSON.stringify(names, undefined, 2))
  return jobs
})
