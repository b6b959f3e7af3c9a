/** The bytes from `start` on and before `end`. */
export type Range = readonly [start: number, end: number]

/** Some of a file's bytes. The ranges are in order, and none is empty or touches another. */
export type Ranges = ReadonlyArray<Range>

export const sizeOfRanges = (ranges: Ranges): number => ranges.reduce((size, [start, end]) => size + end - start, 0)

export const withRange = (ranges: Ranges, [start, end]: Range): Ranges => {
  if (start >= end) return ranges
  if (ranges.length === 0) return [[start, end]]
  const touching = ranges.filter((range) => range[1] >= start && range[0] <= end)
  return [
    ...ranges.filter((range) => range[1] < start),
    [Math.min(start, touching[0]?.[0] ?? start), Math.max(end, touching.at(-1)?.[1] ?? end)],
    ...ranges.filter((range) => range[0] > end)
  ]
}

/** The parts of a range that `ranges` do not cover. */
export const gapsIn = (ranges: Ranges, [start, end]: Range): Ranges =>
  [...ranges, [end, end] as const]
    .map(([next], index): Range => [Math.max(start, ranges[index - 1]?.[1] ?? start), Math.min(end, next)])
    .filter(([from, to]) => from < to)

/** How many bytes there are from the start of the file to the first gap. */
export const prefixOf = ([first]: Ranges): number => (first?.[0] === 0 ? first[1] : 0)

/** Whether ranges that were read from a disk keep the rules of `Ranges`. */
export const areOrdered = (ranges: Ranges): boolean =>
  ranges.every(([start, end], index) => start < end && start > (ranges[index - 1]?.[1] ?? -1))
