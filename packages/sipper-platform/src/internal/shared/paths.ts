import type { Path } from "effect/Path"

/** Unlike `Path.join`, this leaves `..` to the system, which resolves it after the symbolic links before it. */
export const within = (paths: Path, folder: string, name: string): string =>
  folder.endsWith(paths.sep) ? folder + name : folder + paths.sep + name

/** Whether a file could be at this path, by its spelling alone. */
export const canNameFile = (paths: Path, path: string): boolean =>
  !["", ".", ".."].includes(paths.basename(path)) && !path.endsWith("/") && !path.endsWith(paths.sep)
