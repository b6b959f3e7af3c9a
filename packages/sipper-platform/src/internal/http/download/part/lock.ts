// The lock makes downloads to one path take turns, in one process or in several.
//
// `FileSystem` has no lock that ends with its process, so this one is a folder. A download that wants it adds a claim,
// an empty file named after its machine, its process id and a random id. It then lists the folder. If it sees no other
// live claim, it has the lock. Otherwise it removes its claim and tries again a little later.
//
// A claim is no longer live when its process has died on this machine, or when its lease has run out: the holder
// touches its claim every 5 seconds, and one that is untouched for 30 has expired. No name is used twice, so removing
// an old claim can never remove a live one.
import * as Effect from "effect/Effect"
import type { FileSystem } from "effect/FileSystem"
import * as Option from "effect/Option"
import { type PlatformError, systemError } from "effect/PlatformError"
import type * as Scope from "effect/Scope"
import { nodeProcess } from "../../../shared/environment.ts"
import { digestOf } from "../digest.ts"

export interface Lock {
  /** Whether the last holder's lease ran out. That holder may be alive, and may still write to the files it has open. */
  readonly tookOver: boolean
  /** Fails if another download has taken the lock over. */
  readonly check: Effect.Effect<void, PlatformError>
}

const heartbeatMillis = 5_000
const leaseMillis = 30_000

export const busy = (description: string): Effect.Effect<never, PlatformError> =>
  Effect.fail(systemError({ _tag: "Busy", module: "Http", method: "downloadFile", description }))

const isNotFound = (error: PlatformError): boolean => error.reason._tag === "NotFound"

/** Names this host and its PID namespace. Containers may share a folder, and each has process ids of its own. */
const pidNamespace = (fs: FileSystem): Effect.Effect<string> =>
  Effect.map(
    Effect.orElseSucceed(fs.readLink("/proc/self/ns/pid"), () => ""),
    (link) => digestOf(`${nodeProcess()?.getBuiltinModule("node:os").hostname()} ${link}`).slice(0, 16)
  )

const isDead = (claim: string, namespace: string): boolean => {
  const [itsNamespace, pid] = claim.split("-")
  if (itsNamespace !== namespace || !(Number(pid) > 0)) return false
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
  const namespace = yield* pidNamespace(fs)
  const name = `${namespace}-${nodeProcess()?.pid ?? 0}-${crypto.randomUUID()}`
  const mine = `${folder}/${name}`
  const withdraw = fs.remove(mine, { force: true })
  // Removing the folder fails, as it should, while it holds another claim.
  yield* Effect.addFinalizer(() => Effect.ignore(Effect.andThen(withdraw, fs.remove(folder))))

  // File times are real time, whatever the `Clock` says.
  const hasExpired = (claim: string) =>
    Effect.map(fs.stat(`${folder}/${claim}`), ({ mtime }) =>
      Option.exists(mtime, (time) => Math.abs(Date.now() - time.getTime()) > leaseMillis)
    )

  const tryAcquire = Effect.gen(function* () {
    yield* Effect.catchIf(
      fs.makeDirectory(folder),
      (error) => error.reason._tag === "AlreadyExists",
      () => Effect.void
    )
    yield* fs.writeFile(mine, new Uint8Array())
    const others = (yield* fs.readDirectory(folder)).filter((claim) => claim !== name)
    const notDead = others.filter((claim) => !isDead(claim, namespace))
    for (const claim of notDead) if (!(yield* hasExpired(claim))) return undefined
    for (const claim of others) yield* fs.remove(`${folder}/${claim}`, { force: true })
    return { tookOver: notDead.length > 0 }
  }).pipe(
    // A holder that leaves removes its claim and the folder, which can make any step above fail. That calls for another
    // try, unless the destination's own folder has gone.
    Effect.catchIf(isNotFound, () => Effect.as(fs.access(`${folder.replace(/[^/\\]*$/, "")}.`), undefined)),
    Effect.uninterruptible
  )

  let acquired = yield* tryAcquire
  while (acquired === undefined) {
    yield* withdraw
    // Effect's `Random` can be seeded, and two downloads with one seed would collide for ever.
    yield* Effect.sleep(50 + Math.random() * 200)
    acquired = yield* tryAcquire
  }

  const touch = Effect.suspend(() => fs.utimes(mine, new Date(), new Date()))
  yield* Effect.ignore(touch).pipe(Effect.delay(heartbeatMillis), Effect.forever, Effect.forkScoped)
  return { ...acquired, check: Effect.catchIf(fs.access(mine), isNotFound, () => busy("another download took over")) }
})
