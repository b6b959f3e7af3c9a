import { type Algorithm, algorithms, isAlgorithm } from "../shared/hash/hasher.ts"

export interface Checksum {
  readonly algorithm: Algorithm
  readonly hex: string
  /** Whether the caller wrote it as Subresource Integrity does, so that an error can use the same form. */
  readonly isSri?: boolean
}

const hexLength: Record<Algorithm, number> = { md5: 32, sha1: 40, sha256: 64, sha384: 96, sha512: 128 }

const toChecksum = (algorithm: string, hex: string): Checksum | undefined =>
  isAlgorithm(algorithm) && hex.length === hexLength[algorithm] ? { algorithm, hex } : undefined

const base64ToHex = (base64: string): string =>
  Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (byte) =>
    byte.charCodeAt(0).toString(16).padStart(2, "0")
  ).join("")

const hexToBase64 = (hex: string): string =>
  btoa(hex.replace(/../g, (pair) => String.fromCharCode(Number.parseInt(pair, 16))))

const parseSriHash = (text: string): Checksum | undefined => {
  const [, algorithm = "", base64 = ""] = /^([a-z\d]+)-([\w+/-]+)={0,2}(\?.*)?$/i.exec(text) ?? []
  // `atob` throws on a length that no bytes have.
  return base64.length % 4 === 1 ? undefined : toChecksum(algorithm.toLowerCase(), base64ToHex(base64))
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
  checksum.isSri ? `${checksum.algorithm}-${hexToBase64(checksum.hex)}` : checksumKey(checksum)
