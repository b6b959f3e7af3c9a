import { createHash } from "node:crypto"
import { Console, Effect, FileSystem, Path, Schedule, Schema } from "effect"
import { Fs } from "sipper-platform"
import { isNumbered, makeNumberer, nameOf } from "./names.ts"
import { printable } from "./printable.ts"
import { BadInput, type Source } from "./sources.ts"

export interface Job extends Source {
  readonly name: string
  readonly path: string
}

export interface Folder {
  readonly jobs: ReadonlyArray<Job>
  /** Gives a finished file the name that its server offers, and returns that name, with a number if it needs one. */
  readonly rename: (job: Job, wanted: string) => string
}

const warn = ({ message }: Error) => Console.error(printable(`Cannot rename a file: ${message}`))

const keyOf = ({ url }: Source): string => createHash("sha256").update(url.href).digest("hex")

/** The file name of each URL that a folder has seen, by the URL's hash, since a URL may hold a secret. */
const Names = Schema.fromJsonString(
  Schema.Record(Schema.String, Schema.String.check(Schema.isPattern(/^[^./\\][^/\\]*$/)))
)

/**
 * Gives each source a file in `folder` that belongs to nothing else. The folder remembers the choice, so a URL gets the
 * same file on every run, in whatever company and order it comes. Files have their new names when the scope has closed.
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
    const name = (names[keyOf(source)] ??= numbered(nameOf(source.url)))
    return { ...source, name, path: join(folder, name) }
  })
  const saveNames = Effect.suspend(() => Fs.writeFile(record, JSON.stringify(names, undefined, 2)))
  yield* saveNames

  // Renames are gathered, so that a long list does not rewrite the record for each of its files.
  const renames: Array<readonly [Job, string]> = []
  const move = Effect.fn(function* ([job, name]: readonly [Job, string]) {
    yield* fs.rename(job.path, join(folder, name))
    names[keyOf(job)] = name
    // `downloadFile` finds a file's record by the file's name, so the record moves too.
    const recordOf = (file: string) =>
      job.checksum === undefined ? join(folder, `.${file}.sipper`) : join(folder, ".sipper", file)
    // A deleted file of the new name may have left its own record.
    yield* fs
      .remove(recordOf(name), { recursive: job.checksum !== undefined, force: true })
      .pipe(Effect.andThen(fs.rename(recordOf(job.name), recordOf(name))), Effect.ignore)
  })
  const applyRenames = Effect.suspend(() =>
    Effect.forEach(renames.splice(0), (rename) => Effect.catch(move(rename), warn))
  ).pipe(
    Effect.flatMap((moved) => (moved.length === 0 ? Effect.void : Effect.catch(saveNames, warn))),
    Effect.uninterruptible
  )
  yield* Effect.addFinalizer(() => applyRenames)
  yield* Effect.forkScoped(Effect.repeat(applyRenames, Schedule.spaced("1 second")))

  const rename = (job: Job, wanted: string): string => {
    if (isNumbered(job.name, wanted)) return job.name
    const name = numbered(wanted)
    renames.push([job, name])
    return name
  }
  return { jobs, rename } satisfies Folder
})
