import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { type PlatformError, systemError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { digestOf } from "../../../shared/hash/digest.ts"
import { nodeProcess } from "../../../shared/platform.ts"

/**
 * `FileSystem` has no lock that dies with its process, so the lock is a folder of claims. Each contender adds a file with
 * a name of its own, and has the lock if it then sees no other live one. No name is used twice, so removing a dead claim
 * can never remove a live one.
 */
export interface Lock {
  /** Whether the last holder went silent and is not known to be dead: it may wake, and write to the files it has open. */
  readonly seized: boolean
  /** Fails if the lock was seized from this holder. */
  readonly check: Effect.Effect<void, PlatformError>
}

const heartbeatMillis = 5_000
const leaseMillis = 30_000

export const busy = (description: string): Effect.Effect<never, PlatformError> =>
  Effect.fail(systemError({ _tag: "Busy", module: "Http", method: "downloadFile", description }))

const isNotFound = (error: PlatformError): boolean => error.reason._tag === "NotFound"

/** Names the space in which a process id means this machine's process: containers may share a folder. */
const pidSpace = (fs: FileSystem): Effect.Effect<string> =>
  Effect.map(
    Effect.orElseSucceed(fs.readLink("/proc/self/ns/pid"), () => ""),
    (namespace) => digestOf(`${nodeProcess()?.getBuiltinModule("node:os").hostname()} ${namespace}`).slice(0, 16)
  )

const isDead = (claim: string, space: string): boolean => {
  const [itsSpace, pid] = claim.split("-")
  if (itsSpace !== space || !(Number(pid) > 0)) return false
  try {
    // Signal 0 only asks whether the process exists.
    nodeProcess()?.kill(Number(pid), 0)
    return false
  } catch (error) {
    return error instanceof Error && "code" in error && error.code === "ESRCH"
  }
}

/** Waits for the lock, and holds it until the scope ends. */
export const acquireLock = /* @__PURE__ */ Effect.fnUntraced(function* (
  fs: FileSystem,
  folder: string
): Effect.fn.Return<Lock, PlatformError, Scope.Scope> {
  const space = yield* pidSpace(fs)
  const name = `${space}-${nodeProcess()?.pid ?? 0}-${crypto.randomUUID()}`
  const mine = `${folder}/${name}`
  const withdraw = fs.remove(mine, { force: true })
  // Removing the folder fails, as it should, while it holds another claim.
  yield* Effect.addFinalizer(() => Effect.ignore(Effect.andThen(withdraw, fs.remove(folder))))

  // File times are real time, whatever the `Clock` says.
  const isSilent = (claim: string) =>
    Effect.map(fs.stat(`${folder}/${claim}`), ({ mtime }) =>
      Option.exists(mtime, (time) => Math.abs(Date.now() - time.getTime()) > leaseMillis)
    )

  const contend = Effect.gen(function* () {
    yield* Effect.catchIf(
      fs.makeDirectory(folder),
      (error) => error.reason._tag === "AlreadyExists",
      () => Effect.void
    )
    yield* fs.writeFile(mine, new Uint8Array())
    const others = (yield* fs.readDirectory(folder)).filter((claim) => claim !== name)
    const living = others.filter((claim) => !isDead(claim, space))
    for (const claim of living) if (!(yield* isSilent(claim))) return undefined
    for (const claim of others) yield* fs.remove(`${folder}/${claim}`, { force: true })
    return { seized: living.length > 0 }
  }).pipe(
    // A holder that leaves takes its claim and the folder along, at any step of the above.
    Effect.catchIf(isNotFound, () => Effect.as(fs.access(`${folder.replace(/[^/\\]*$/, "")}.`), undefined)),
    Effect.uninterruptible
  )

  let won = yield* contend
  while (won === undefined) {
    yield* withdraw
    // Not `Random`: two contenders with one seed would collide for ever.
    yield* Effect.sleep(50 + Math.random() * 200)
    won = yield* contend
  }

  const touch = Effect.suspend(() => fs.utimes(mine, new Date(), new Date()))
  yield* Effect.ignore(touch).pipe(Effect.delay(heartbeatMillis), Effect.forever, Effect.forkScoped)
  return { ...won, check: Effect.catchIf(fs.access(mine), isNotFound, () => busy("another download took over")) }
})
