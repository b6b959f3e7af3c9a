import type { Recording } from "./record.ts"
import type { Screen, Span } from "./screen.ts"

const cellWidth = 8.4
const lineHeight = 21
const margin = 18
const pauseMillis = 3000
const palette = ["#6e7681", "#ff7b72", "#56d364", "#e3b341", "#79c0ff", "#d2a8ff", "#56d4dd", "#e6edf3"]

const round = (value: number): number => Number(value.toFixed(2))

const escape = (text: string): string => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`)

const drawSpan = ({ cells, color, column, dim, text }: Span): string => {
  const fill = color === undefined ? "" : ` fill="${palette[color % palette.length]}"`
  const style = `${fill}${dim ? ' opacity=".5"' : ""}`
  const x = round(column * cellWidth)
  const width = round(cells * cellWidth)
  // Fonts leave gaps between box-drawing characters, which terminals draw themselves for that reason.
  if (/^━+$/.test(text)) return `<rect x="${x}" y="-7" width="${width}" height="4"${style}/>`
  return `<text x="${x}" textLength="${width}"${style}>${escape(text)}</text>`
}

const drawScreen = (screen: Screen): string =>
  screen
    .map((spans, row) => {
      const place = `translate(${margin} ${margin + 15 + row * lineHeight})`
      return `<g transform="${place}">${spans.map(drawSpan).join("")}</g>`
    })
    .join("")

/** A recording as a looping picture. It opens at the fraction `opening` of the run, and stays there if nothing may move. */
export const toSvg = ({ columns, frameMillis, frames }: Recording, title: string, opening = 0.6): string => {
  const width = round(columns * cellWidth + 2 * margin)
  const height = Math.max(...frames.map((frame) => frame.length)) * lineHeight + 2 * margin
  const loopMillis = frames.length * frameMillis + pauseMillis
  const still = Math.floor(frames.length * opening)
  // The frames are stacked like a film strip, which the animation pulls past the window.
  const show = (index: number) => `transform:translateY(${-index * height}px)`
  const keyframes = frames.map((_, index) => `${round((index * frameMillis * 100) / loopMillis)}%{${show(index)}}`)
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">`,
    `<title>${escape(title)}</title>`,
    "<style>",
    'text{font:14px ui-monospace,Menlo,Consolas,"DejaVu Sans Mono",monospace}',
    `#film{${show(still)};animation:play ${loopMillis}ms step-end ${-still * frameMillis}ms infinite}`,
    `@keyframes play{${keyframes.join("")}}`,
    "@media (prefers-reduced-motion){#film{animation:none}}",
    "</style>",
    `<rect width="${width}" height="${height}" rx="8" fill="#0d1117"/>`,
    `<svg width="${width}" height="${height}"><g id="film" fill="${palette[7]}">`,
    ...frames.map((frame, index) => `<g transform="translate(0 ${index * height})">${drawScreen(frame)}</g>`),
    "</g></svg>",
    "</svg>\n"
  ].join("\n")
}
