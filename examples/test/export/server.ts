// Runs the export example's server, and knows what its files must hold.
import { setTimeout } from "node:timers/promises"
import type { Table } from "../../export/api.ts"
import { tables } from "../../export/server/tables.ts"
import { startExample } from "../run.ts"

interface Options {
  readonly folder: string
  readonly queryMillis: number
  readonly port?: string
  /** Without it, the server builds the page. */
  readonly pageFolder?: string
}

/** Resolves when the server has printed its URL. */
export const startExportServer = async ({ folder, pageFolder, queryMillis, port = "0" }: Options) => {
  // With Vitest's NODE_ENV, the page would get React's development build.
  const env = { DATA_DIR: folder, PORT: port, QUERY_MILLIS: String(queryMillis), NODE_ENV: "production" }
  const server = startExample("export/main.ts", [], {
    tsx: true,
    env: pageFolder ? { ...env, PAGE_DIR: pageFolder } : env
  })
  while (server.child.exitCode === null && server.child.signalCode === null) {
    const url = /^Open (\S+)\n/m.exec(server.seen.stdout)?.[1]
    if (url !== undefined) return { ...server, url }
    await setTimeout(50)
  }
  throw new Error(`The server did not start: ${server.seen.stdout}${server.seen.stderr}`)
}

export const csvOf = (table: Table): string => {
  const { header, row, total } = tables[table]
  return `${header}\n${Array.from({ length: total }, (_, index) => `${row(index + 1)}\n`).join("")}`
}
