/** The cells that each column takes. A column of width 0 is left out. */
export interface Widths {
  readonly title: number
  readonly amount: number
  readonly brief: number
  readonly rate: number
  readonly eta: number
}

export interface Columns extends Widths {
  readonly bar: number
}

export const noWidths: Widths = { title: 0, amount: 0, brief: 0, rate: 0, eta: 0 }

export const gap = "  "

const shortestTitle = 8
const shortestBar = 10
const longestBar = 40

const cells = (columns: Columns): number =>
  [columns.bar, columns.amount, columns.brief, columns.rate, columns.eta].reduce(
    (sum, width) => (width > 0 ? sum + gap.length + width : sum),
    columns.title
  )

/** Divides `width` cells among the columns. As they get fewer the rate goes first, then the ETA, the amount, and the bar. */
export const fitColumns = (wanted: Widths, hasBar: boolean, width: number): Columns => {
  const title = Math.min(wanted.title, Math.max(14, Math.floor(width * 0.25)))
  const full = { ...wanted, title, bar: hasBar ? shortestBar : 0, brief: 0 }
  const narrow = { ...noWidths, title, bar: full.bar, brief: wanted.brief }
  const columns = [full, { ...full, rate: 0 }, { ...full, rate: 0, eta: 0 }, narrow].find(
    (each) => cells(each) <= width
  )
  if (columns === undefined) {
    const left = width - gap.length - wanted.brief
    if (left < Math.min(title, shortestTitle)) return { ...noWidths, bar: 0, title: Math.min(wanted.title, width) }
    return { ...narrow, bar: 0, title: Math.min(wanted.title, left) }
  }
  const forTitle = Math.min(wanted.title - title, width - cells(columns))
  const bar = hasBar ? Math.min(longestBar, columns.bar + width - cells(columns) - forTitle) : 0
  return { ...columns, title: title + forTitle, bar }
}
