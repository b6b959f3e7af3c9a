import { fileURLToPath } from "node:url"
import { inject } from "vitest"

declare module "vitest" {
  interface ProvidedContext {
    /** The path of each program's bundle, by the path of its source. */
    bundles: Record<string, string>
  }
}

/** The path of this run's bundle of a TypeScript program. Node runs it with no flags. */
export const bundleOf = (program: URL): string => {
  const source = fileURLToPath(program)
  const bundle = inject("bundles")[source]
  if (bundle === undefined) throw new Error(`${source} has no bundle. Add it to the list in tools/bundlePrograms.ts.`)
  return bundle
}
