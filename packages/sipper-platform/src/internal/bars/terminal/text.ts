/* oxlint-disable no-control-regex -- finding control characters is this file's job */
import stringWidth from "string-width"

/** No line is this wide, and cutting first keeps a huge message from costing time on every frame. */
const maxLength = 2000

// ECMA-48: control sequences, then control strings (OSC, DCS and their kin) with their terminator.
const sequences =
  /(?:\x1b\[|\x9b)[0-?]*[ -/]*[@-~]|(?:\x1b[\]PX^_]|[\x90\x98\x9d-\x9f])[^\x07\x1b\x9c]*(?:\x07|\x1b\\|\x9c)/g
const breaks = /[\t-\r\x85\u2028\u2029]+/g
// Bidirectional controls go too: they would reorder the rest of the line.
const controls = /[\p{Cc}\p{Bidi_Control}]/gu
const loneSurrogates = /\p{Cs}/gu
const styles = /(\x1b\[[0-9;:]*m)/

const clip = (text: string): string => (text.length > maxLength ? `${text.slice(0, maxLength)}…` : text)

const strip = (text: string): string =>
  text.replace(sequences, "").replace(breaks, " ").replace(controls, "").replace(loneSurrogates, "\uFFFD")

/** One line of printable text, whatever came in. */
export const sanitize = (text: string): string => strip(clip(text))

/** The same, but colours and other SGR styles stay, and are reset at the end. */
export const sanitizeStyled = (text: string): string => {
  const parts = clip(text).split(styles)
  const kept = parts.map((part, index) => (index % 2 === 1 ? part : strip(part))).join("")
  return parts.length > 1 && !kept.endsWith("\x1b[0m") ? `${kept}\x1b[0m` : kept
}

const allStyles = /* @__PURE__ */ new RegExp(styles, "g")
/** Anything but ASCII and the characters that the bars are drawn with, which all take one cell. */
const unusual = /[^ -~━─›✓✗■○↷…\u2800-\u28ff]/

/** Terminal cells. Splitting a text into characters is most of a frame's cost, so it is done only where needed. */
export const widthOf = (text: string): number => {
  const bare = text.replace(allStyles, "")
  return unusual.test(bare) ? stringWidth(text) : bare.length
}

const graphemes = /* @__PURE__ */ new Intl.Segmenter()

/** Cuts sanitized text to `width` cells, between whole characters, and marks the cut. */
export const truncate = (text: string, width: number): string => {
  if (widthOf(text) <= width) return text
  if (width < 1) return ""
  const parts = text.split(styles)
  let kept = ""
  let room = width - 1
  for (const [index, part] of parts.entries()) {
    if (index % 2 === 1) {
      kept += part
      continue
    }
    for (const { segment } of graphemes.segment(part)) {
      room -= widthOf(segment)
      if (room < 0) return `${kept}…${index > 0 ? "\x1b[0m" : ""}`
      kept += segment
    }
  }
  return kept
}

/** Exactly `width` cells. */
export const fit = (text: string, width: number): string => {
  const cut = truncate(text, width)
  return cut + " ".repeat(Math.max(0, width - widthOf(cut)))
}
