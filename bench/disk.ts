import { execFileSync } from "node:child_process"
import { appendFileSync, rmSync } from "node:fs"
import { dirname } from "node:path"

/**
 * Gives every case the same start before it writes `size` bytes to `path`. No earlier write is still pending, and the
 * page cache has just been used: a virtual machine hands idle memory to its host, and getting it back can cost ten times
 * as much as the write.
 */
export const readyToWrite = (path: string, size: number): void => {
  execFileSync("sync", ["-f", dirname(path)])
  const block = new Uint8Array(1024 * 1024)
  for (let written = 0; written < size * 1.5; written += block.length) appendFileSync(path, block)
  rmSync(path)
}
