import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { releases } from "../../e2e/compat/releases.ts"
import { root } from "../workspace.ts"

const manifest = (pkg: string) => JSON.parse(readFileSync(join(root, "packages", pkg, "package.json"), "utf8"))

it("sipper-platform asks for exactly this version of sipper, since it imports a private module of it", () => {
  expect(manifest("sipper-platform").peerDependencies.sipper).toBe(manifest("sipper").version)
})

it("no release has this version of sipper, so none can pass for it", () => {
  expect(releases.map(({ version }) => version)).not.toContain(manifest("sipper").version)
})
