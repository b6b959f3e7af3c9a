// Workers in other processes, with this process as their client. All of it ends with the test's scope.
import { Effect, Exit, Layer } from "effect"
import { SqlClient } from "effect/sql"
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { Sipper } from "sipper"
import type { Postgres } from "../postgres.ts"
import { boardIn, type Event } from "./board.ts"
import { connect, isPostgres } from "./connect.ts"
import { Count, type Tally } from "./kinds.ts"
import type { Settings } from "./worker.ts"

/** Gives an empty database. A file goes in the folder. */
export type Database = (folder: string) => string

export const sqlite: Database = (folder) => join(folder, "jobs.db")

export const databaseOn =
  (postgres: Postgres): Database =>
  () =>
    postgres.createDatabase()

export const bothDatabases = (postgres: Postgres): Array<[string, Database]> => [
  ["SQLite", sqlite],
  ["PostgreSQL", databaseOn(postgres)]
]

/** A lease that outlasts any test: no job moves because the machine is slow, and one that moves has not waited for it. */
export const longLease = "30 minutes"

/** How long a test gives something that must not happen: three of the engine's polls. */
export const aWhile = Effect.sleep(1500)

/** Gives up on a wait, and says for what. */
export const patiently = <A, E, R>(what: string, wait: Effect.Effect<A, E, R>) =>
  Effect.timeoutOrElse(wait, {
    duration: "90 seconds",
    orElse: () => Effect.die(new Error(`Waited in vain for ${what}`))
  })

/** Repeats an effect until its value passes. */
export const poll = <A, E, R>(what: string, effect: Effect.Effect<A, E, R>, passes: (value: A) => boolean) =>
  patiently(
    what,
    Effect.gen(function* () {
      while (true) {
        const value = yield* effect
        if (passes(value)) return value
        yield* Effect.sleep(50)
      }
    })
  )

type Counting = typeof Count | typeof Tally

type Options = Partial<Omit<Settings, "name" | "folder">>

/** With its own stripping of types and a cache of compiled code, Node starts a worker in half the time that tsx takes. */
const spawnWorker = (settings: Settings) => {
  const loader = process.features.typescript ? [] : ["--import", import.meta.resolve("tsx")]
  const program = ["--conditions=sipper-source", ...loader, join(import.meta.dirname, "worker.ts")]
  const env = { ...process.env, NODE_COMPILE_CACHE: join(import.meta.dirname, "../node_modules/.cache/compiled") }
  const child = spawn(process.execPath, [...program, JSON.stringify(settings)], { env })
  const closed = once(child, "close")
  let printed = ""
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding("utf8").on("data", (text) => (printed += text))
  const signal = (name: NodeJS.Signals) => Effect.sync(() => void child.kill(name))
  const exit = patiently(
    `the exit of ${settings.name}`,
    Effect.promise(() => closed)
  )
  return {
    name: settings.name,
    printed: () => printed,
    hasExited: () => child.exitCode !== null || child.signalCode !== null,
    signal,
    exit,
    kill: Effect.andThen(signal("SIGKILL"), exit),
    terminate: Effect.andThen(signal("SIGTERM"), exit)
  }
}

export type Worker = ReturnType<typeof spawnWorker>

/** `shared` holds for every worker. A test that fails prints the last events, and what its workers printed. */
export const startFleet = Effect.fnUntraced(function* (create: Database, shared: Options = {}) {
  const folder = yield* Effect.acquireRelease(
    Effect.sync(() => fs.mkdtempSync(join(tmpdir(), "sipper-fleet-"))),
    (folder) => Effect.sync(() => fs.rmSync(folder, { recursive: true }))
  )
  const board = boardIn(folder)
  const database = create(folder)
  const use = Effect.provideContext(yield* Layer.build(connect({ ...shared, database })))
  const sql = yield* use(Effect.service(SqlClient.SqlClient))

  const workers: Array<Worker> = []
  yield* Effect.addFinalizer((exit) =>
    Effect.gen(function* () {
      for (const worker of workers) yield* worker.kill
      if (Exit.isSuccess(exit)) return
      const events = board.events().slice(-40)
      const printed = workers.map((worker) => `${worker.name} printed: ${worker.printed().slice(-2000)}`)
      console.error([database, ...events.map((event) => Object.values(event).join(" ")), ...printed].join("\n"))
    })
  )

  /** Starts a worker, which may crash at once. */
  const launch = (name: string, options: Options = {}) =>
    Effect.sync(() => {
      const worker = spawnWorker({ database, ...shared, ...options, name, folder })
      workers.push(worker)
      return worker
    })

  const startWorker = Effect.fnUntraced(function* (name: string, options?: Options) {
    const worker = yield* launch(name, options)
    const isUp = () => /^up$/m.test(worker.printed())
    yield* poll(`${name} to start`, Effect.void, () => isUp() || worker.hasExited())
    return isUp() ? worker : yield* Effect.die(new Error(`${name} ended as it started: ${worker.printed()}`))
  })

  /** Waits until that many events have the given fields, and gives all that do. */
  const sees = (like: Partial<Event>, times = 1) =>
    poll(
      `${times} of ${JSON.stringify(like)}`,
      Effect.sync(() => board.events(like)),
      (events) => events.length >= times
    )

  /** Starts a job, and waits until it is in its long step and has a checkpoint. */
  const startCounting = Effect.fnUntraced(function* (id: string, kind: Counting = Count, fatal = false) {
    yield* use(kind.start({ fatal }, { id }))
    yield* poll(`the progress of ${id}`, use(kind.get(id)), ({ progress }) => progress !== undefined)
  })

  /** Lets a job end, and gives its output. */
  const finish = (id: string, kind: Counting = Count) =>
    Effect.andThen(board.open(id), patiently(`the end of ${id}`, use(Sipper.output(kind.watch(id)))))

  /** Holds SQLite's write lock meanwhile, because a process that is frozen with that lock stops all the others. */
  const freeze = (worker: Worker) =>
    isPostgres(database)
      ? worker.signal("SIGSTOP")
      : sql.withTransaction(Effect.andThen(worker.signal("SIGSTOP"), Effect.sleep(50)))

  /** The workers in which an event of a job happened, in order. */
  const workersOf = (id: string, what: string) => board.events({ id, what }).map(({ worker }) => worker)

  return { ...board, database, use, sql, launch, startWorker, sees, startCounting, finish, freeze, workersOf }
})

export type Fleet = Effect.Success<ReturnType<typeof startFleet>>
