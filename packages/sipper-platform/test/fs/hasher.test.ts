import { randomBytes } from "node:crypto"
import { expect, it } from "vitest"
import { algorithms, type Hasher } from "../../src/internal/shared/hash/hasher.ts"
import * as node from "../../src/internal/shared/hash/node.ts"
import * as portable from "../../src/internal/shared/hash/portable.ts"

const digest = (hasher: Hasher, chunks: Array<Uint8Array>) => {
  for (const chunk of chunks) hasher.update(chunk)
  return hasher.digest()
}

it.each(algorithms)("both hashers give one %s digest, however the bytes are split", (algorithm) => {
  for (const size of [0, 1, 55, 56, 64, 111, 112, 128, 10_001]) {
    const bytes = randomBytes(size)
    const pieces = [bytes.subarray(0, 7), new Uint8Array(), bytes.subarray(7)]
    const whole = digest(node.createHasher(algorithm), [bytes])
    expect(digest(node.createHasher(algorithm), pieces)).toBe(whole)
    expect(digest(portable.createHasher(algorithm), pieces)).toBe(whole)
  }
})

it("gives the SHA-256 digest of FIPS 180's example, in lowercase hex", () => {
  expect(digest(portable.createHasher("sha256"), [new TextEncoder().encode("abc")])).toBe(
    "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"
  )
})
