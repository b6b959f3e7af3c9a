import * as Effect from "effect/Effect"
import type * as FileSystem from "effect/FileSystem"
import * as PlatformError from "effect/PlatformError"

/** What an error names: the function that the user called, and the user's path. */
export interface Operation {
  readonly method: string
  readonly path: string
}

export type Io<A, R = never> = Effect.Effect<A, PlatformError.PlatformError, R>

export const failure = (
  { method, path }: Operation,
  tag: PlatformError.SystemErrorTag,
  description: string
): Io<never> =>
  Effect.fail(PlatformError.systemError({ _tag: tag, module: "Fs", method, pathOrDescriptor: path, description }))

export const badArgument = ({ method }: Operation, description: string): Io<never> =>
  Effect.fail(PlatformError.badArgument({ module: "Fs", method, description }))

const kinds: Record<FileSystem.File.Type, string> = {
  File: "a regular file",
  Directory: "a folder",
  SymbolicLink: "a symbolic link",
  BlockDevice: "a device",
  CharacterDevice: "a device",
  FIFO: "a named pipe",
  Socket: "a socket",
  Unknown: "an entry of unknown type"
}

export const wrongKind = (operation: Operation, found: FileSystem.File.Type, wanted: FileSystem.File.Type): Io<never> =>
  failure(operation, "BadResource", `expected ${kinds[wanted]}, found ${kinds[found]}`)

/** Passes on what `stat` has found, if it is of the wanted kind. */
export const requireKind =
  (operation: Operation, wanted: FileSystem.File.Type) =>
  (info: FileSystem.File.Info): Io<FileSystem.File.Info> =>
    info.type === wanted ? Effect.succeed(info) : wrongKind(operation, info.type, wanted)

/** Runs a call that creates an entry, and gives `false` if the name was taken. */
export const isCreated = (create: Io<unknown>): Io<boolean> =>
  Effect.catch(Effect.as(create, true), (error) =>
    error.reason._tag === "AlreadyExists" ? Effect.succeed(false) : Effect.fail(error)
  )

const reword = ({ method, path }: Operation, { reason }: PlatformError.PlatformError): PlatformError.PlatformError => {
  const description = reason.description ?? (reason.cause instanceof Error ? reason.cause.message : undefined)
  const common = { module: "Fs", method, description, cause: reason.cause }
  return reason._tag === "BadArgument"
    ? PlatformError.badArgument(common)
    : PlatformError.systemError({ ...common, _tag: reason._tag, syscall: reason.syscall, pathOrDescriptor: path })
}

/**
 * Runs one `FileSystem` call to its end, and rewords its error to name the user's operation and the cause. Effect's own
 * error for a full disk reads `Unknown: FileSystem.writeAll (23)`.
 *
 * An interrupted call would go on in the thread pool: it could create a file after the cleanup, or write to a
 * descriptor that has been closed and reused.
 */
export const runIo = <A, R>(operation: Operation, io: Io<A, R>): Io<A, R> =>
  Effect.uninterruptible(Effect.mapError(io, (error) => reword(operation, error)))
