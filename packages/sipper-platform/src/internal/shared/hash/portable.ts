// Web Crypto hashes only a whole buffer, so a stream needs an implementation in JavaScript.
import { md5, sha1 } from "@noble/hashes/legacy.js"
import { sha256, sha384, sha512 } from "@noble/hashes/sha2.js"
import * as Hex from "effect/encoding/Hex"
import type { Algorithm, Hasher } from "./hasher.ts"

const hashes = { md5, sha1, sha256, sha384, sha512 }

export const createHasher = (algorithm: Algorithm): Hasher => {
  const hash = hashes[algorithm].create()
  return { update: (bytes) => void hash.update(bytes), digest: () => Hex.encode(hash.digest()) }
}
