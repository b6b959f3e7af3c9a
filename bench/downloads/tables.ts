import { cap } from "./nginx.ts"
import type { Case } from "./work.ts"

const MiB = 1024 * 1024

export interface Table {
  readonly title: string
  readonly location: "open" | "capped" | "uneven"
  /** The files, in the order in which they are asked for. */
  readonly groups: ReadonlyArray<readonly [count: number, size: number]>
  /** The bytes a second that nothing can exceed. */
  readonly ceiling?: number
  /** Fills the folder before each case. */
  readonly before?: Case
  /** The first is the baseline. */
  readonly cases: Record<string, Case>
}

const besideAria2 = (connections: number): Table["cases"] => ({
  aria2: { client: "aria2", connections },
  downloadFile: { client: "downloadFile", connections },
  "aria2, with a checksum": { client: "aria2", connections, checksum: true },
  "downloadFile, with a checksum": { client: "downloadFile", connections, checksum: true }
})

const snapshot: Table["groups"] = [
  [4, 96 * MiB],
  [2000, 2048]
]

const keeping: Case = {
  client: "downloadFile",
  connections: 8,
  checksum: true,
  ifExists: "keep",
  limiter: { connections: 16 }
}

export const tables: ReadonlyArray<Table> = [
  { title: "96 MiB, 4 capped", location: "capped", groups: [[1, 96 * MiB]], ceiling: 4 * cap, cases: besideAria2(4) },
  { title: "192 MiB, 8 capped", location: "capped", groups: [[1, 192 * MiB]], ceiling: 8 * cap, cases: besideAria2(8) },
  { title: "96 MiB, one of 4 slow", location: "uneven", groups: [[1, 96 * MiB]], cases: besideAria2(4) },
  {
    title: "3,000 small files",
    location: "open",
    groups: [[3000, 2048]],
    cases: {
      fetch: { client: "fetch" },
      "node:http": { client: "nodeHttp" },
      "the same on Effect's services": { client: "effect" },
      downloadFile: { client: "downloadFile" },
      "node:http, into memory": { client: "nodeHttpToMemory" },
      "download, into memory": { client: "download" },
      curl: { client: "curl" },
      aria2: { client: "aria2" },
      ipull: { client: "ipull" }
    }
  },
  {
    // The other tools cannot limit their connections in all, so each has 16 as files at once times connections for each.
    title: "A snapshot, 16 capped",
    location: "capped",
    groups: snapshot,
    cases: {
      "aria2, 4 files of 4 connections": { client: "aria2", concurrency: 4, connections: 4, checksum: true },
      "aria2, 16 files of 1": { client: "aria2", checksum: true },
      downloadFile: keeping,
      "curl, 16 files of 1": { client: "curl" },
      "ipull, 4 files of 4": { client: "ipull", concurrency: 4, connections: 4 }
    }
  },
  {
    title: "The snapshot again",
    location: "open",
    groups: snapshot,
    before: keeping,
    cases: {
      stat: { client: "stat" },
      "the same on Effect's services": { client: "effectStat" },
      '"keep"': keeping,
      '"verify"': { ...keeping, ifExists: "verify" }
    }
  },
  {
    title: "1 GiB, not capped",
    location: "open",
    groups: [[1, 1024 * MiB]],
    cases: {
      downloadFile: { client: "downloadFile" },
      "downloadFile, 4 connections": { client: "downloadFile", connections: 4 },
      "downloadFile, with a checksum": { client: "downloadFile", checksum: true },
      "downloadFile, 4 connections and a checksum": { client: "downloadFile", connections: 4, checksum: true },
      curl: { client: "curl" },
      "aria2, 4 connections": { client: "aria2", connections: 4 },
      "ipull, 4 connections": { client: "ipull", connections: 4 }
    }
  },
  {
    title: "256 MiB, not capped",
    location: "open",
    groups: [[1, 256 * MiB]],
    cases: { "downloadFile, 4 connections and a checksum": { client: "downloadFile", connections: 4, checksum: true } }
  },
  {
    title: "4 × 24 MiB, a limiter of 32 MiB",
    location: "open",
    groups: [[4, 24 * MiB]],
    ceiling: 32 * MiB,
    cases: {
      "one connection each": { client: "downloadFile", limiter: { rate: 32 * MiB } },
      "4 connections each": { client: "downloadFile", limiter: { rate: 32 * MiB }, connections: 4 }
    }
  }
]
