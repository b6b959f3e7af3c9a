import { execFileSync } from "node:child_process"
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs"
import { join } from "node:path"

export const root: string = join(import.meta.dirname, "..")

/** The path of a program that the workspace installs. */
export const bin = (name: string): string => join(root, "node_modules", ".bin", name)

/** The absolute path of every file that git tracks or would track. */
export const workspaceFiles = (): Array<string> =>
  execFileSync("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], { cwd: root, encoding: "utf8" })
    .split("\0")
    .filter((file) => file !== "")
    .map((file) => join(root, file))
    .filter((file) => existsSync(file))

/** A public module is a capitalised file directly in a package's `src`. */
export const isPublicModule = (file: string): boolean => /\/src\/[A-Z]\w*\.ts$/.test(file)

/** Whether a path from the workspace's root is that of a page, or of a source file that may have doc comments. */
export const isDocumented = (path: string): boolean => /\.md$|^packages\/[^/]+\/src\/.*\.ts$/.test(path)

/** Lends `use` an empty folder from which the workspace's packages resolve. */
export const withScratch = async <A>(use: (folder: string) => A | Promise<A>): Promise<A> => {
  const cache = join(import.meta.dirname, ".cache")
  mkdirSync(cache, { recursive: true })
  const folder = mkdtempSync(join(cache, "run-"))
  try {
    return await use(folder)
  } finally {
    rmSync(folder, { recursive: true, force: true })
  }
}
