import * as Base64 from "effect/encoding/Base64"
import * as Hex from "effect/encoding/Hex"
import * as Result from "effect/Result"
import { type Algorithm, algorithms, isAlgorithm } from "../shared/hash/hasher.ts"

export interface Checksum {
  readonly algorithm: Algorithm
  readonly hex: string
  /** Whether the caller wrote it as Subresource Integrity does, so that an error can use the same form. */
  readonly isSri?: boolean
}

export const hexLength: Record<Algorithm, number> = { md5: 32, sha1: 40, sha256: 64, sha384: 96, sha512: 128 }

const toChecksum = (algorithm: string, hex: string): Checksum | undefined =>
  isAlgorithm(algorithm) && hex.length === hexLength[algorithm] ? { algorithm, hex } : undefined

/** `undefined` for text that is not base64, in either of its alphabets. */
export const base64ToHex = (base64: string): string | undefined =>
  Result.getOrUndefined(Result.map(Base64.decodeLenient(base64), Hex.encode))

const parseSriHash = (text: string): Checksum | undefined => {
  const [, algorithm = "", base64 = ""] = /^([a-z\d]+)-([\w+/-]+)={0,2}(\?.*)?$/i.exec(text) ?? []
  return toChecksum(algorithm.toLowerCase(), base64ToHex(base64) ?? "")
}

/** An integrity value may list several hashes, as npm's lock files do. The strongest algorithm counts. */
const parseSri = (text: string): Checksum | undefined => {
  const hashes = text.trim().split(/\s+/).map(parseSriHash)
  const algorithm = algorithms.findLast((name) => hashes.some((hash) => hash?.algorithm === name))
  const [first, ...others] = hashes.filter((hash) => hash === undefined || hash.algorithm === algorithm)
  return first && others.every((hash) => hash?.hex === first.hex) ? { ...first, isSri: true } : undefined
}

export const parseChecksum = (text: string): Checksum | undefined => {
  const [, algorithm, hex = ""] = /^(\w+):([\da-f]+)$/.exec(text.toLowerCase()) ?? []
  return algorithm === undefined ? parseSri(text) : toChecksum(algorithm, hex)
}

/** The one form in which checksums are stored and compared. */
export const checksumKey = ({ algorithm, hex }: Checksum): string => `${algorithm}:${hex}`

export const formatChecksum = (checksum: Checksum): string =>
  checksum.isSri
    ? `${checksum.algorithm}-${Base64.encode(Result.getOrThrow(Hex.decode(checksum.hex)))}`
    : checksumKey(checksum)
