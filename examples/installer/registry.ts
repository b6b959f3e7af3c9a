import { gzipSync } from "node:zlib"
import { Effect } from "effect"
import { serve, sha256 } from "../download-manager/server.ts"

/** A local package registry, with an index and 40 gzipped packages. One of them is missing, and one is damaged. */
export const startRegistry = Effect.gen(function* () {
  const packages = Array.from({ length: 40 }, (_, index) => {
    const name = `package-${index + 1}`
    const lines = Array.from({ length: 500 * (1 + ((index * 7) % 20)) }, (_, line) => `${name} line ${line}\n`)
    return { name, bytes: gzipSync(lines.join("")) }
  })
  const index = packages.map(({ bytes, name }) => ({ name, size: bytes.length, sha256: sha256(bytes) }))
  const files = packages
    .filter(({ name }) => name !== "package-13")
    .map(({ bytes, name }) => ({ name: `${name}.gz`, bytes: name === "package-27" ? bytes.toReversed() : bytes }))
  return yield* serve([{ name: "index.json", bytes: Buffer.from(JSON.stringify(index)) }, ...files], {
    bytesPerSecond: 100_000
  })
})
