import { createHasher } from "#hash"

/** The SHA-256 of a text, to store in place of one that must be recognised later but is too long or may hold a secret. */
export const digestOf = (text: string): string => {
  const hasher = createHasher("sha256")
  hasher.update(new TextEncoder().encode(text))
  return hasher.digest()
}
