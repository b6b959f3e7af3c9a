// A set of secrets that finds its members in a text, in a time that does not grow with their number.
//
// This is the search of Rabin and Karp. A secret is filed under a hash of its start, and a window with that hash slides over
// the text. The window's width is a power of two, so a few passes cover secrets of every length.
import * as Context from "effect/Context"

/** From `start` up to, but not including, `end`. */
type Range = [start: number, end: number]

const base = 16_777_619

/** Calls `visit` with the hash of each run of `width` characters. The arithmetic wraps at 32 bits. */
const slide = (text: string, width: number, visit: (hash: number, start: number) => void): void => {
  let hash = 0
  let weightOfOldest = 1
  for (let index = 0; index < text.length; index++) {
    hash = (Math.imul(hash, base) + text.charCodeAt(index)) | 0
    if (index < width) weightOfOldest = Math.imul(weightOfOldest, base)
    else hash = (hash - Math.imul(weightOfOldest, text.charCodeAt(index - width))) | 0
    if (index + 1 >= width) visit(hash, index + 1 - width)
  }
}

/** Adds a range that starts no earlier than the others. Ranges that overlap or touch become one. */
const append = (ranges: Array<Range>, [start, end]: Range): void => {
  const last = ranges.at(-1)
  if (last !== undefined && start <= last[1]) last[1] = Math.max(last[1], end)
  else ranges.push([start, end])
}

/** Puts `***` in the place of each range. The ranges may come in any order, and may reach past the text. */
export const hideRanges = (text: string, ranges: ReadonlyArray<Range>): string => {
  const merged: Array<Range> = []
  for (const range of ranges.toSorted(([a], [b]) => a - b)) if (range[0] < text.length) append(merged, range)
  let shown = ""
  let next = 0
  for (const [start, end] of merged) {
    shown += `${text.slice(next, start)}***`
    next = end
  }
  return shown + text.slice(next)
}

export class Secrets {
  /** The length of the longest secret. */
  longest = 0
  private readonly values = new Set<string>()
  /** For each width, the lengths of the secrets whose start has a hash. */
  private readonly windows = new Map<number, Map<number, Array<number>>>()

  add(secret: string): void {
    if (secret === "" || this.values.has(secret)) return
    // A slice of a string would keep the whole chunk of output in memory.
    this.values.add(structuredClone(secret))
    this.longest = Math.max(this.longest, secret.length)
    const width = 2 ** (31 - Math.clz32(secret.length))
    const starts = this.windows.get(width) ?? new Map<number, Array<number>>()
    this.windows.set(width, starts)
    slide(secret.slice(0, width), width, (hash) => {
      const lengths = starts.get(hash) ?? []
      if (!lengths.includes(secret.length)) starts.set(hash, lengths.concat(secret.length))
    })
  }

  find(text: string): Array<Range> {
    const ranges: Array<Range> = []
    for (const [width, starts] of this.windows) {
      if (width > text.length) continue
      slide(text, width, (hash, start) => {
        const lengths = starts.get(hash)
        if (lengths === undefined) return
        for (const length of lengths) {
          if (this.values.has(text.slice(start, start + length))) ranges.push([start, start + length])
        }
      })
    }
    return ranges
  }

  hide(text: string): string {
    const ranges = this.longest === 0 ? [] : this.find(text)
    return ranges.length === 0 ? text : hideRanges(text, ranges)
  }
}

/** What the program's children have masked. Effect makes the default once, so every run shares it. */
export const KnownSecrets: Context.Reference<Secrets> = /* @__PURE__ */ Context.Reference<Secrets>(
  "sipper-platform/Process/KnownSecrets",
  { defaultValue: () => new Secrets() }
)
