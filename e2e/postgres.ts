// A PostgreSQL server from Debian, on a loopback port and in a folder of its own.
import { execFileSync, spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { freePort } from "./ports.ts"

/** Debian keeps the server's programs off the path. */
const program = (name: string): string => {
  const versions = fs.existsSync("/usr/lib/postgresql") ? fs.readdirSync("/usr/lib/postgresql") : []
  return versions.map((version) => `/usr/lib/postgresql/${version}/bin/${name}`).findLast(fs.existsSync) ?? name
}

export interface Postgres {
  /** Makes a database, which is empty or holds what `pg_dump` wrote, and gives its URL. */
  readonly createDatabase: (dump?: string) => string
  readonly stop: () => Promise<void>
}

export const startPostgres = async (): Promise<Postgres> => {
  const folder = fs.mkdtempSync(join(tmpdir(), "sipper-postgres-"))
  // It refuses to run as root, so root runs it as nobody.
  const user = process.getuid?.() === 0 ? { uid: 65_534, gid: 65_534 } : undefined
  if (user) fs.chownSync(folder, user.uid, user.gid)
  const options = { ...user, cwd: folder, stdio: "ignore" } as const
  const setUp = ["--pgdata", folder, "--username=sipper", "--auth=trust", "--encoding=UTF8", "--no-locale", "--no-sync"]
  execFileSync(program("initdb"), setUp, options)

  const port = await freePort()
  const server = spawn(program("postgres"), ["-D", folder, "-h", "127.0.0.1", "-p", String(port), "-k", ""], options)
  const address = ["--host=127.0.0.1", `--port=${port}`, "--username=sipper"]
  while (spawnSync(program("pg_isready"), address).status !== 0) {
    if (server.exitCode !== null) throw new Error(`PostgreSQL ended with code ${server.exitCode}`)
    await setTimeout(100)
  }

  let databases = 0
  return {
    createDatabase: (dump) => {
      const name = `jobs_${++databases}`
      execFileSync(program("createdb"), [...address, name])
      if (dump !== undefined) {
        execFileSync(program("psql"), [...address, "--no-psqlrc", "--set=ON_ERROR_STOP=1", name], { input: dump })
      }
      return `postgres://sipper@127.0.0.1:${port}/${name}`
    },
    stop: async () => {
      if (server.kill("SIGINT")) await once(server, "exit")
      fs.rmSync(folder, { recursive: true })
    }
  }
}
