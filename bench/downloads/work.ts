import type * as Http from "sipper-platform/Http"

export type ClientName =
  | "downloadFile"
  | "download"
  | "fetch"
  | "nodeHttp"
  | "nodeHttpToMemory"
  | "effect"
  | "stat"
  | "effectStat"
  | "aria2"
  | "curl"
  | "ipull"

export interface File {
  readonly url: string
  readonly name: string
  readonly size: number
  /** A SHA-256, in hex. */
  readonly hash: string
}

/** How a client is set up. */
export interface Case {
  readonly client: ClientName
  /** How many files to fetch at once. It is 16 by default. */
  readonly concurrency?: number
  /** For each file. */
  readonly connections?: number
  readonly checksum?: boolean
  readonly ifExists?: Http.FileOptions["ifExists"]
  readonly limiter?: { readonly rate?: number; readonly connections?: number }
}

/** Fetch the files into `folder`. */
export interface Work extends Case {
  readonly concurrency: number
  readonly connections: number
  readonly files: ReadonlyArray<File>
  readonly folder: string
  /** The URL of ipull's module, which cannot be bundled. */
  readonly ipull: string
}

/** Loads what a client needs, and gives the function to time. If that gives a number, it has timed itself. */
export type Client = (work: Work) => Promise<() => unknown> | (() => unknown)

/** The clients that save nothing. */
export const inMemory: ReadonlyArray<ClientName> = ["download", "nodeHttpToMemory"]

export const checkSize = ({ name, size }: File, found: number): void => {
  if (found !== size) throw new Error(`${name} has ${found} bytes, not ${size}`)
}
