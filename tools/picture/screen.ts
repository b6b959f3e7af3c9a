import type { Terminal } from "@xterm/headless"

/** Neighbouring cells of one style. `color` is an index into the terminal's palette. */
export interface Span {
  readonly column: number
  readonly color: number | undefined
  readonly dim: boolean
  text: string
  cells: number
}

export type Screen = ReadonlyArray<ReadonlyArray<Span>>

/** What a terminal shows, as the spans of each line. Blank cells are in no span, so every word keeps to the grid. */
export const readScreen = (terminal: Terminal): Screen => {
  const buffer = terminal.buffer.active
  const lines = Array.from({ length: terminal.rows }, (_, row) => {
    const line = buffer.getLine(buffer.baseY + row)
    const spans: Array<Span> = []
    for (let column = 0; column < terminal.cols; column++) {
      const cell = line?.getCell(column)
      if (cell === undefined || cell.getChars().trim() === "") continue
      const color = cell.isFgPalette() ? cell.getFgColor() : undefined
      const dim = cell.isDim() !== 0
      const last = spans.at(-1)
      if (last && last.column + last.cells === column && last.color === color && last.dim === dim) {
        last.text += cell.getChars()
        last.cells += cell.getWidth()
      } else spans.push({ column, color, dim, text: cell.getChars(), cells: cell.getWidth() })
    }
    return spans
  })
  return lines.slice(0, lines.findLastIndex((spans) => spans.length > 0) + 1)
}
