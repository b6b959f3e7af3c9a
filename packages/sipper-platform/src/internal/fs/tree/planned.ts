import type { File } from "effect/FileSystem"
import type { Operation } from "../errors.ts"

/** What the listing saw of a file, a folder or a link. Any of it may have changed since. */
export interface PlannedEntry {
  /** The path from the root, which is empty for the root itself. */
  readonly name: string
  readonly parent: PlannedEntry | undefined
  readonly from: Operation
  readonly to: Operation
  readonly info: File.Info
  /** What the destination held. */
  readonly existing: File.Info | undefined
}

/** Enough calls in flight to keep Node's four file threads busy. */
export const concurrency = 16

export const at = (path: string): Operation => ({ method: "copyTree", path })
