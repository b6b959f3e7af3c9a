// Debian's PostgreSQL and PgBouncer, each on a loopback port and in a folder of its own.
import { type ChildProcess, execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { freePort } from "./ports.ts"

/** Debian keeps the servers' programs off the path. */
const program = (name: string): string => {
  const versions = fs.existsSync("/usr/lib/postgresql") ? fs.readdirSync("/usr/lib/postgresql") : []
  const folders = ["/usr/sbin", ...versions.map((version) => `/usr/lib/postgresql/${version}/bin`)]
  return folders.map((folder) => join(folder, name)).findLast(fs.existsSync) ?? name
}

/** A server's folder, and the options that run a program in it. Both servers refuse root, so root runs them as nobody. */
const makeHome = (name: string) => {
  const folder = fs.mkdtempSync(join(tmpdir(), `sipper-${name}-`))
  const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined
  if (user) fs.chownSync(folder, user.uid, user.gid)
  return { folder, options: { ...user, cwd: folder, stdio: "ignore" } as const }
}

const addressOf = (port: number) => ["--host=127.0.0.1", `--port=${port}`, "--username=sipper"]

const isReady = async (port: number) => {
  const [code] = await once(spawn(program("pg_isready"), addressOf(port), { stdio: "ignore" }), "exit")
  return code === 0
}

/** Waits until a server takes connections. */
const ready = async (server: ChildProcess, port: number) => {
  while (!(await isReady(port))) {
    if (server.exitCode !== null) throw new Error(`${server.spawnfile} ended with code ${server.exitCode}`)
    await setTimeout(100)
  }
}

const end = async (server: ChildProcess, signal: NodeJS.Signals) => {
  if (server.kill(signal)) await once(server, "exit")
}

export interface Postgres {
  readonly port: number
  /** Makes a database, which is empty or holds what `pg_dump` wrote, and gives its URL. The default encoding is UTF8. */
  readonly createDatabase: (dump?: string, encoding?: string) => string
  /** Begins an outage: the server ends its connections and exits, and its data stays. */
  readonly shutDown: () => Promise<void>
  /** Ends an outage: the server comes back on the same port. */
  readonly startAgain: () => Promise<void>
  /** Ends the server and removes its data. */
  readonly stop: () => Promise<void>
}

export const startPostgres = async (): Promise<Postgres> => {
  const { folder, options } = makeHome("postgres")
  const setUp = ["--pgdata", folder, "--username=sipper", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
  execFileSync(program("initdb"), setUp, options)

  const port = await freePort()
  const address = addressOf(port)
  const launch = () =>
    spawn(program("postgres"), ["-D", folder, "-h", "127.0.0.1", "-p", String(port), "-k", ""], options)
  let server = launch()
  await ready(server, port)

  /** During an outage the system may lend the port to an outgoing connection, which holds it for a while. */
  const startAgain = async (tries: number): Promise<void> => {
    server = launch()
    try {
      await ready(server, port)
    } catch (error) {
      if (tries === 1) throw error
      await setTimeout(1000)
      await startAgain(tries - 1)
    }
  }

  let databases = 0
  return {
    port,
    createDatabase: (dump, encoding) => {
      const name = `jobs_${++databases}`
      const encoded = encoding === undefined ? [] : [`--encoding=${encoding}`, "--template=template0"]
      execFileSync(program("createdb"), [...address, ...encoded, name])
      if (dump !== undefined) {
        execFileSync(program("psql"), [...address, "--no-psqlrc", "--set=ON_ERROR_STOP=1", name], { input: dump })
      }
      return `postgres://sipper@127.0.0.1:${port}/${name}`
    },
    shutDown: () => end(server, "SIGINT"),
    startAgain: () => startAgain(70),
    stop: async () => {
      await end(server, "SIGINT")
      fs.rmSync(folder, { recursive: true })
    }
  }
}

/** The URL of the same database on another port. */
export const onPort = (url: string, port: number): string => Object.assign(new URL(url), { port }).href

export interface PgBouncer {
  /** The URL that reaches a database through the pooler. */
  readonly through: (url: string) => string
  readonly stop: () => Promise<void>
}

/** A pooler in transaction mode, for every database of a server. */
export const startPgBouncer = async (postgres: Postgres): Promise<PgBouncer> => {
  const { folder, options } = makeHome("pgbouncer")
  const port = await freePort()
  const settings = [
    "[databases]",
    `* = host=127.0.0.1 port=${postgres.port} user=sipper`,
    "[pgbouncer]",
    "listen_addr = 127.0.0.1",
    `listen_port = ${port}`,
    "unix_socket_dir =",
    "auth_type = any",
    "pool_mode = transaction",
    // Clients get another connection each time, so that nothing can lean on the state of one.
    "server_round_robin = 1",
    // Each test has its own database, and their idle pools would use up the server's connections.
    "server_idle_timeout = 1"
  ]
  const file = join(folder, "pgbouncer.ini")
  fs.writeFileSync(file, `${settings.join("\n")}\n`)
  const server = spawn(program("pgbouncer"), [file], options)
  await ready(server, port)
  return {
    through: (url) => onPort(url, port),
    stop: async () => {
      // SIGINT would wait for open transactions.
      await end(server, "SIGTERM")
      fs.rmSync(folder, { recursive: true })
    }
  }
}
