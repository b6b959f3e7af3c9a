import { createHasher } from "#hash"

/** Stands for a text that must be recognised later but may hold a secret. */
export const digestOf = (text: string): string => {
  const hasher = createHasher("sha256")
  hasher.update(new TextEncoder().encode(text))
  return hasher.digest()
}
