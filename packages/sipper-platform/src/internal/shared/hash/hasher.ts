/** The algorithms that every runtime has, by their names in `node:crypto`. */
export const algorithms = ["md5", "sha1", "sha256", "sha384", "sha512"] as const

export type Algorithm = (typeof algorithms)[number]

export const isAlgorithm = (name: string): name is Algorithm => algorithms.some((known) => known === name)

/** A running hash. `digest` gives lowercase hex and ends it. */
export interface Hasher {
  update(bytes: Uint8Array): void
  digest(): string
}
