// Measures and cuts sanitized text in a terminal's cells.
import stringWidth from "string-width"
import { styles } from "./text.ts"

/** Anything but ASCII and the characters that the bars are drawn with, which all take one cell. */
const unusual = /[^ -~━─│›✓✗■○↷⚠…\u2800-\u28ff]/

/** What can join its neighbour in one character: marks, joiners, emoji's parts, and some letters of Asian scripts. */
const joining =
  /[\p{M}\p{Cf}\p{Emoji_Modifier}\p{RI}\u0d4e\u0e33\u0eb3\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff\uff9e\uff9f]/u

const graphemes = /* @__PURE__ */ new Intl.Segmenter()

/** Remembers up to `size` results. Most of a frame's texts were in the frame before. */
const memoized = <A>(size: number, f: (text: string) => A): ((text: string) => A) => {
  const known = new Map<string, A>()
  return (text) => {
    let result = known.get(text)
    if (result === undefined) {
      if (known.size >= size) known.clear()
      known.set(text, (result = f(text)))
    }
    return result
  }
}

const cellsOfCharacter = /* @__PURE__ */ memoized(20_000, (character) => stringWidth(character))

/** The characters of a text without styles, as a reader sees them. Finding them is slow, so it is done only where needed. */
const measure = /* @__PURE__ */ memoized(1000, (text) => {
  const characters = joining.test(text) ? Array.from(graphemes.segment(text), ({ segment }) => segment) : [...text]
  return { characters, width: characters.reduce((sum, character) => sum + cellsOfCharacter(character), 0) }
})

const allStyles = /* @__PURE__ */ new RegExp(styles, "g")

export const widthOf = (text: string): number => {
  const bare = text.replace(allStyles, "")
  return unusual.test(bare) ? measure(bare).width : bare.length
}

/** As many whole characters from one end of a text without styles as fit in `width` cells. */
const take = (text: string, width: number, from: "start" | "end" = "start"): string => {
  if (width < 1) return ""
  if (!unusual.test(text)) return from === "start" ? text.slice(0, width) : text.slice(-width)
  const { characters } = measure(text)
  let length = 0
  let room = width
  for (const character of from === "start" ? characters : characters.toReversed()) {
    if ((room -= cellsOfCharacter(character)) < 0) break
    length += character.length
  }
  return from === "start" ? text.slice(0, length) : text.slice(text.length - length)
}

/** Cuts a text, which may have styles, to `width` cells, and marks the cut with `ellipsis`. */
export const truncate = (text: string, width: number, ellipsis: string): string => {
  if (widthOf(text) <= width) return text
  let room = width - ellipsis.length
  if (room < 0) return ellipsis.slice(0, Math.max(0, width))
  let kept = ""
  for (const [index, part] of text.split(styles).entries()) {
    const piece = index % 2 === 1 ? part : take(part, room)
    kept += piece
    if (piece !== part) return `${kept}${ellipsis}${index > 0 ? "\x1b[0m" : ""}`
    room -= widthOf(piece)
  }
  return kept
}

/** Cuts a text without styles to `width` cells, in its middle. */
export const truncateMiddle = (text: string, width: number, ellipsis: string): string => {
  const room = width - ellipsis.length
  if (widthOf(text) <= width || room < 4) return truncate(text, width, ellipsis)
  const end = take(text, Math.floor(room / 2), "end")
  return take(text, room - widthOf(end)) + ellipsis + end
}

/** Cuts a text without styles to `width` cells, at its start. */
export const truncateStart = (text: string, width: number, ellipsis: string): string =>
  widthOf(text) <= width || width < ellipsis.length
    ? truncate(text, width, ellipsis)
    : ellipsis + take(text, width - ellipsis.length, "end")

/** The rows that a text without styles fills. */
export const wrap = (text: string, width: number): Array<string> => {
  const rows: Array<string> = []
  for (let rest = text; rest !== "";) {
    const row = take(rest.slice(0, 8 * width), width)
    if (row === "") break
    rows.push(row)
    rest = rest.slice(row.length)
  }
  return rows
}
