// What jobs need from Node. A browser loads `portable.ts` in its place.
import { readFileSync, readlinkSync } from "node:fs"
import { hostname } from "node:os"
import type * as PgBoss from "pg-boss"
import { processExists } from "../../shared/processExists.ts"

export const loadPgBoss = async (): Promise<Pick<typeof PgBoss, "PgBoss">> => {
  // Inside a `try`, a bundler accepts that the package may be missing.
  try {
    return await import("pg-boss")
  } catch (cause) {
    throw new Error("The import failed", { cause })
  }
}

/** Names the set of processes whose ids mean the same as ours. Containers on one host each have their own. */
const readMachine = (): string | undefined => {
  try {
    if (process.platform !== "linux") return hostname()
    const boot = readFileSync("/proc/sys/kernel/random/boot_id", "utf8").slice(0, 8)
    return `${hostname()}:${boot}:${readlinkSync("/proc/self/ns/pid").replace(/\D/g, "")}`
  } catch {
    return undefined
  }
}

let known: string | undefined

/** A worker asks about every other once a second, and the answer does not change. */
const machine = (): string | undefined => (known ??= readMachine())

/** The start's time tells this process from an earlier one with its id, as when a container restarts. */
const startedAt = (): string => String(Math.round(performance.timeOrigin))

export const processName = (): string => `${machine() ?? "unknown"} ${process.pid} ${startedAt()}`

/** Whether a name begins with the `processName` of a process on this machine that has ended. */
export const hasDied = (name: string): boolean => {
  const [itsMachine, pid, itsStart] = name.split(" ")
  if (itsMachine !== machine()) return false
  return Number(pid) === process.pid ? itsStart !== startedAt() : !processExists(Number(pid))
}
