/** The cells that each column takes. A column of width 0 is left out. */
export interface Widths {
  readonly title: number
  /** The part of the title that outranks the figures, since it has counters or an attempt. */
  readonly tallies: number
  readonly amount: number
  readonly brief: number
  readonly rate: number
  readonly eta: number
}

export interface Columns extends Widths {
  readonly bar: number
}

export const noWidths: Widths = { title: 0, tallies: 0, amount: 0, brief: 0, rate: 0, eta: 0 }

export const gap = "  "

const shortestTitle = 8
/** This leaves room for a bar at 80 columns. */
const longestTallies = 52
const shortestBar = 10
const longestBar = 40

const cells = (columns: Columns): number =>
  [columns.bar, columns.amount, columns.brief, columns.rate, columns.eta].reduce(
    (sum, width) => (width > 0 ? sum + gap.length + width : sum),
    columns.title
  )

/**
 * Divides `width` cells among the columns. As they get fewer the rate goes first, then the ETA, the amount, and the bar.
 * Counters say much of what the amount does, so beside them the ETA outlasts it while any task runs.
 */
export const fitColumns = (wanted: Widths, hasBar: boolean, isRunning: boolean, width: number): Columns => {
  const usual = Math.max(14, Math.floor(width * 0.25))
  const title = Math.min(wanted.title, Math.max(usual, Math.min(wanted.tallies, longestTallies)))
  const full = { ...wanted, title, bar: hasBar ? shortestBar : 0, brief: 0 }
  const narrow = { ...noWidths, title, bar: full.bar, brief: wanted.brief }
  const tight = title > usual && isRunning ? { ...narrow, eta: wanted.eta } : { ...full, rate: 0, eta: 0 }
  const columns = [full, { ...full, rate: 0 }, tight, narrow].find((each) => cells(each) <= width)
  if (columns === undefined) {
    const left = width - gap.length - wanted.brief
    if (left < Math.min(title, shortestTitle)) return { ...noWidths, bar: 0, title: Math.min(wanted.title, width) }
    return { ...narrow, bar: 0, title: Math.min(wanted.title, left) }
  }
  const forTitle = Math.min(wanted.title - title, width - cells(columns))
  const bar = hasBar ? Math.min(longestBar, columns.bar + width - cells(columns) - forTitle) : 0
  return { ...columns, title: title + forTitle, bar }
}
