import { Progress } from "sipper"
import type { Outcome } from "./download.ts"
import { printable } from "./printable.ts"
import type { Source } from "./sources.ts"

/** The closing lines: how many files were saved and kept, and why each of the others failed. */
export const summarize = (outcomes: ReadonlyArray<Outcome>, sources: ReadonlyArray<Source>, folder: string): string => {
  const saved = outcomes.filter((outcome) => outcome.status === "saved")
  const kept = outcomes.filter((outcome) => outcome.status === "kept")
  const failed = outcomes.filter((outcome) => outcome.status === "failed")
  const verified = saved.filter((outcome) => outcome.verified)
  const hashes = new Set(sources.flatMap(({ checksum }) => (checksum ? `SHA-${checksum.slice(3, 6)}` : [])))
  const size = Progress.format({ completed: saved.reduce((sum, file) => sum + file.size, 0), unit: "bytes" })
  const counts = [
    `Saved ${saved.length} of ${outcomes.length} (${size}) to ${folder}`,
    verified.length > 0 && `${verified.length} verified by ${[...hashes].join(" or ")}`,
    kept.length > 0 && `${kept.length} already there`,
    failed.length > 0 && `${failed.length} failed:`
  ]
  const lines = [counts.filter(Boolean).join(", "), ...failed.map(({ error, name }) => `  ${name}: ${error}`)]
  return lines.map(printable).join("\n")
}
