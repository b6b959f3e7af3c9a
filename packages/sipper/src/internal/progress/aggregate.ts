import { completedOf, fractionOf, type Progress, totalOf } from "./value.ts"

/** Reports one child to the aggregate. Each method returns the work that was just done, which the rate is measured by. */
interface Child {
  readonly advance: (progress: Progress) => number
  readonly end: (succeeded: boolean) => number
}

/** The overall progress of many children. It keeps running sums, so an event costs the same however many there are. */
interface Aggregate {
  readonly child: (index: number) => Child
  readonly read: () => Progress
}

/** With `weights`, a child counts as its fraction of its weight; without, as its own amounts. */
export const makeAggregate = (
  size: number,
  weights: ReadonlyArray<number> | undefined,
  ownUnit: string | undefined
): Aggregate => {
  let completed = 0
  let total = weights?.reduce((sum, weight) => sum + weight, 0) ?? 0
  let withoutTotal = weights ? 0 : size
  let unfinished = size
  const childrenByUnit = new Map<string | undefined, number>()

  const countUnit = (unit: string | undefined, change: number): void => {
    const children = (childrenByUnit.get(unit) ?? 0) + change
    if (children === 0) childrenByUnit.delete(unit)
    else childrenByUnit.set(unit, children)
  }

  const child = (index: number): Child => {
    const weight = weights?.[index]
    let ownCompleted = 0
    let ownTotal = weight
    let latest: Progress | undefined
    let hasBaseline = false
    let ended = false

    const moveTo = (nextCompleted: number, nextTotal: number | undefined): number => {
      const change = nextCompleted - ownCompleted
      completed += change
      total += (nextTotal ?? 0) - (ownTotal ?? 0)
      withoutTotal += Number(nextTotal === undefined) - Number(ownTotal === undefined)
      ownCompleted = nextCompleted
      ownTotal = nextTotal
      return Math.max(0, change)
    }

    const advance = (progress: Progress): number => {
      if (ended) return 0
      const previous = latest
      latest = progress
      const hadBaseline = hasBaseline
      let gained: number
      if (weight === undefined) {
        if (previous === undefined || previous.unit !== progress.unit) {
          if (previous !== undefined) countUnit(previous.unit, -1)
          countUnit(progress.unit, 1)
        }
        // Capped, so that a child that overshoots does not hide what another has left.
        const nextTotal = totalOf(progress)
        gained = moveTo(Math.min(completedOf(progress), nextTotal ?? Infinity), nextTotal)
        hasBaseline = true
      } else {
        // A total that arrives late makes the fraction jump. Like resumed bytes, that jump must not count for the rate.
        const fraction = fractionOf(progress)
        gained = moveTo((fraction ?? 0) * weight, weight)
        hasBaseline = fraction !== undefined
      }
      return hadBaseline ? gained : 0
    }

    const end = (succeeded: boolean): number => {
      ended = true
      unfinished--
      const whole = ownTotal ?? ownCompleted
      const gained = moveTo(whole, whole)
      return succeeded ? gained : 0
    }

    return { advance, end }
  }

  const read = (): Progress => {
    // Running sums of fractions drift, so the ends of the range are set and not computed.
    const known = withoutTotal === 0 ? Math.max(0, total) : undefined
    return {
      completed: unfinished === 0 ? (known ?? 0) : Math.min(Math.max(0, completed), known ?? Infinity),
      total: known,
      unit: ownUnit ?? (childrenByUnit.size === 1 ? childrenByUnit.keys().next().value : undefined)
    }
  }

  return { child, read }
}
