import { Schema } from "effect"
import { readFileSync } from "node:fs"

/** The lines of a fixture. What a release has sent or stored must keep decoding. */
export const fixture = (name: string): Array<string> =>
  readFileSync(new URL(`fixtures/${name}.ndjson`, import.meta.url), "utf8")
    .trim()
    .split(/\r?\n/)

/** A Schema's form as JSON text, by the codec that Effect's RPC uses. */
export const json = <T, E>(schema: Schema.Codec<T, E>) => {
  const codec = Schema.fromJsonString(Schema.toCodecJson(schema))
  return {
    codec,
    encode: (value: T) => Schema.encodeSync(codec)(value),
    decode: (text: string) => Schema.decodeSync(codec)(text)
  }
}
