import { ByteSize, Option } from "effect"

/**
 * Reads a number of bytes a second: `500000`, `2 MiB`, `1.5MB/s`, or `500k` and `2M` as curl and wget take them. Their
 * letters stand for powers of 1024.
 */
export const parseRate = (text: string): Option.Option<number> => {
  const [, amount, unit = ""] = /^\s*(\d+(?:\.\d+)?)\s*([a-z]*)(?:\/s)?\s*$/i.exec(text) ?? []
  const name = /^[kmg]$/i.test(unit) ? `${unit.toUpperCase()}iB` : unit === "KB" ? "kB" : unit || "B"
  return ByteSize.fromString(`1 ${name}`).pipe(
    Option.map((size) => Math.round(Number(amount) * Number(size))),
    Option.filter((rate) => rate > 0 && Number.isSafeInteger(rate))
  )
}
