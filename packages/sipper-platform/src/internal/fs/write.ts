import * as Effect from "effect/Effect"
import { FileSystem } from "effect/FileSystem"
import type { Path } from "effect/Path"
import type { PlatformError } from "effect/PlatformError"
import * as Predicate from "effect/Predicate"
import * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { createAtomically } from "./atomic.ts"
import { modeOf, ownerOnly, tryCopyOwner } from "./attributes.ts"
import { prepareDestination } from "./destination.ts"
import { badArgument, runIo } from "./errors.ts"
import type { ByteCounter } from "./progress.ts"
import { chunkSize } from "./reader.ts"
import { openWriter } from "./writer.ts"

/** Gives the number of bytes written. */
export const writeFile = <E, R>(
  path: string,
  data: Uint8Array | string | Stream.Stream<Uint8Array, E, R>,
  counter: ByteCounter
): Effect.Effect<number, E | PlatformError, R | FileSystem | Path> =>
  Effect.gen(function* () {
    const operation = { method: "writeFile", path }
    const fs = yield* FileSystem
    const content = typeof data === "string" ? new TextEncoder().encode(data) : data
    const notBytes = badArgument(operation, "data must be a Uint8Array, a string or a Stream of Uint8Array")
    if (!Predicate.isUint8Array(content) && !Stream.isStream(content)) return yield* notBytes
    const { existing, finalPath } = yield* prepareDestination(operation)

    return yield* createAtomically(operation, finalPath, (temporary) =>
      Effect.scopedWith((scope) =>
        Effect.gen(function* () {
          const writer = yield* Scope.provide(openWriter(operation, temporary, existing ? ownerOnly : 0o666), scope)
          let size = 0
          const write = Effect.fnUntraced(function* (bytes: Uint8Array) {
            if (!Predicate.isUint8Array(bytes)) return yield* notBytes
            for (let offset = 0; offset < bytes.length; offset += chunkSize) {
              const chunk = bytes.subarray(offset, offset + chunkSize)
              yield* writer.write(chunk)
              yield* counter.add(chunk.length)
            }
            size += bytes.length
          })

          yield* counter.start(Predicate.isUint8Array(content) ? content.length : undefined)
          yield* Predicate.isUint8Array(content) ? write(content) : Stream.runForEach(content, write)
          if (existing) {
            yield* Effect.uninterruptible(tryCopyOwner(fs, temporary, existing))
            yield* runIo(operation, fs.chmod(temporary, modeOf(existing)))
          }
          yield* writer.flush
          return size
        })
      )
    )
  })
