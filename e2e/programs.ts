import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"

/** The full path of a program on `PATH`. */
export const findProgram = (name: string): string => {
  const path = (process.env.PATH ?? "")
    .split(delimiter)
    .map((folder) => join(folder, name))
    .find((path) => existsSync(path))
  if (path === undefined) throw new Error(`${name} is not on PATH. .ci/run shows how to install it.`)
  return path
}
