import { nodeProcess } from "./environment.ts"
import { codeOf } from "./systemCode.ts"

/** Whether a process with this id may exist. Only the system's word that there is none counts against it. */
export const processExists = (pid: number): boolean => {
  try {
    // Signal 0 only asks whether the process exists.
    nodeProcess()?.kill(pid, 0)
    return true
  } catch (error) {
    return codeOf(error) !== "ESRCH"
  }
}
