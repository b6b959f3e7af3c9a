// What Node cannot tell or do about a terminal, and the system's programs can.
import { nodeProcess } from "../../shared/environment.ts"

/** Deno would ask for permission to run a program. */
export const childProcess = () =>
  nodeProcess()?.platform === "win32" || "Deno" in globalThis
    ? undefined
    : nodeProcess()?.getBuiltinModule("node:child_process")

/** Runs a program to its end, and gives its output if it succeeded. `fd` is its stderr. */
const run = (program: string, args: ReadonlyArray<string>, fd: number | "ignore"): string | undefined => {
  try {
    return childProcess()?.execFileSync(program, args, { stdio: ["ignore", "pipe", fd], encoding: "utf8" })
  } catch {
    return undefined
  }
}

/** It goes by way of a shell, because Bun will not make an output the input of a child. */
export const stty = (fd: number, argument: "-a" | "echo" | "-echo"): string | undefined =>
  run("/bin/sh", ["-c", `exec stty ${argument} <&2 2>/dev/null`], fd)

/** The process's group, the foreground group of its terminal and, on Linux, its session. */
const processGroups = (): ReadonlyArray<string | undefined> => {
  if (process.platform !== "linux") {
    return (
      run("ps", ["-o", "pgid=", "-o", "tpgid=", "-p", `${process.pid}`], "ignore")
        ?.trim()
        .split(/\s+/) ?? []
    )
  }
  try {
    // They are fields 5, 8 and 6. Field 2 is in brackets, and may hold spaces.
    const stat = process.getBuiltinModule("node:fs").readFileSync("/proc/self/stat", "utf8")
    const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ")
    return [fields[2], fields[5], fields[3]]
  } catch {
    return []
  }
}

/** Whether the process is the foreground job of a terminal. A job in the background is stopped if it changes a mode. */
export const isForeground = (): boolean => {
  const [own, foreground] = processGroups()
  return Boolean(own) && own === foreground
}

/**
 * The process's part in a job that a shell can continue after a stop, if it is in one. The system ignores Ctrl-Z for the
 * group that leads a session.
 *
 * The shell waits only for the leader. Under a parent such as `npx` that is the parent, which stops at once, so the shell
 * would be writing its prompt while we erase our rows.
 */
export const jobRole = (): "leader" | "member" | undefined => {
  const [own, foreground, session] = processGroups()
  if (!own || own !== foreground || own === session) return undefined
  return own === `${process.pid}` ? "leader" : "member"
}
