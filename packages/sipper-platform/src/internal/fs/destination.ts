import * as Effect from "effect/Effect"
import { type File, FileSystem } from "effect/FileSystem"
import { Path } from "effect/Path"
import { badArgument, call, failure, ifPresent, type Io, type Subject, wrongKind } from "./errors.ts"
import { canNameFile, within } from "../shared/paths.ts"

/** Linux's own limit. */
const maxLinks = 40

export interface Destination {
  /** Where the file goes: the end of any symbolic links, since a rename would replace the link itself. */
  readonly target: string
  readonly existing: File.Info | undefined
}

/** Finds the place for one file, and creates its folder. */
export const prepareDestination = (subject: Subject): Io<Destination, FileSystem | Path> =>
  Effect.gen(function* () {
    const fs = yield* FileSystem
    const paths = yield* Path
    let target = subject.path
    if (!canNameFile(paths, target)) {
      return yield* badArgument(subject, `the destination must name a file, got ${JSON.stringify(target)}`)
    }
    for (let links = 0; links <= maxLinks; links++) {
      const existing = yield* ifPresent(call(subject, fs.lstat(target)))
      if (existing?.type === "File") return { target, existing }
      if (existing === undefined) {
        yield* call(subject, fs.makeDirectory(paths.dirname(target), { recursive: true }))
        return { target, existing }
      }
      if (existing.type !== "SymbolicLink") return yield* wrongKind(subject, existing.type, "File")
      const link = yield* call(subject, fs.readLink(target))
      target = paths.isAbsolute(link) ? link : within(paths, paths.dirname(target), link)
    }
    return yield* failure(subject, "BadResource", "too many levels of symbolic links")
  })
