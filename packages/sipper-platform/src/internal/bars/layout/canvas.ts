import type { Glyphs, Paint } from "./style.ts"

/** What the lines of one frame are drawn with. */
export interface Canvas {
  readonly width: number
  readonly tick: number
  readonly paint: Paint
  readonly glyphs: Glyphs
}

/** A text, which may have styles, and the cells that it takes. A line is not measured whole, because that is slow. */
export interface Measured {
  readonly text: string
  readonly width: number
}

/** The most characters that can matter in a row. One cell can hold several, as in a letter with accents. */
export const lengthFor = (width: number): number => 4 * width

export const padded = ({ text, width }: Measured, cells: number): string =>
  text + " ".repeat(Math.max(0, cells - width))
