import { createHash } from "node:crypto"
import type { Algorithm, Hasher } from "./hasher.ts"

export const createHasher = (algorithm: Algorithm): Hasher => {
  const hash = createHash(algorithm)
  return { update: (bytes) => void hash.update(bytes), digest: () => hash.digest("hex") }
}
