import { Sum } from "./sum.ts"
import { completedOf, fractionOf, isAmount, type Progress, totalOf } from "./value.ts"

/** What an `Aggregate` knows of one child. */
export interface Child {
  readonly index: number
  readonly weight: number | undefined
  completed: number
  total: number | undefined
  latest: Progress | undefined
  hasBaseline: boolean
  ended: boolean
}

/**
 * The overall progress of many children. An event costs nearly the same however many there are. With `weights`, a child
 * counts as its fraction of its weight; without, as its own amounts.
 *
 * `advance` and `end` return the work that was just done, which the rate is measured by.
 */
export class Aggregate {
  readonly #weights: ReadonlyArray<number> | undefined
  readonly #wholeWeight: number | undefined
  readonly #unit: string | undefined
  readonly #completed: Sum
  readonly #totals: Sum
  readonly #childrenByUnit = new Map<string | undefined, number>()
  #withoutTotal: number
  #unfinished: number

  constructor(size: number, weights: ReadonlyArray<number> | undefined, unit: string | undefined) {
    this.#weights = weights
    this.#wholeWeight = weights?.reduce((sum, weight) => sum + weight, 0)
    this.#unit = unit
    this.#completed = new Sum(size)
    this.#totals = new Sum(size)
    this.#withoutTotal = weights ? 0 : size
    this.#unfinished = size
  }

  child(index: number): Child {
    const weight = this.#weights?.[index]
    return { index, weight, completed: 0, total: weight, latest: undefined, hasBaseline: false, ended: false }
  }

  advance(child: Child, progress: Progress): number {
    if (child.ended) return 0
    const { hasBaseline: hadBaseline, latest: previous, weight } = child
    child.latest = progress
    let gained: number
    if (weight === undefined) {
      if (previous === undefined || previous.unit !== progress.unit) {
        if (previous !== undefined) this.#countUnit(previous.unit, -1)
        this.#countUnit(progress.unit, 1)
      }
      // Capped, so that a child that overshoots does not hide what another has left.
      const total = totalOf(progress)
      gained = this.#move(child, Math.min(completedOf(progress), total ?? Infinity), total)
      child.hasBaseline = true
    } else {
      // A total that arrives late makes the fraction jump. Like resumed bytes, that jump must not count for the rate.
      const fraction = fractionOf(progress)
      gained = this.#move(child, (fraction ?? 0) * weight, weight)
      child.hasBaseline = fraction !== undefined
    }
    return hadBaseline ? gained : 0
  }

  end(child: Child, succeeded: boolean): number {
    child.ended = true
    this.#unfinished--
    const whole = child.total ?? child.completed
    const gained = this.#move(child, whole, whole)
    return succeeded ? gained : 0
  }

  read(): Progress {
    const totals = this.#totals.value
    const total = this.#wholeWeight ?? (this.#withoutTotal === 0 && isAmount(totals) ? totals : undefined)
    const sum = Math.min(this.#completed.value, total ?? Number.MAX_VALUE)
    const units = this.#childrenByUnit
    return {
      // The weights were added up in another order, which may have rounded them differently.
      completed: this.#unfinished === 0 ? (total ?? sum) : sum,
      total,
      unit: this.#unit ?? (units.size === 1 ? units.keys().next().value : undefined)
    }
  }

  #move(child: Child, completed: number, total: number | undefined): number {
    const change = completed - child.completed
    this.#completed.set(child.index, completed)
    this.#totals.set(child.index, total ?? 0)
    this.#withoutTotal += Number(total === undefined) - Number(child.total === undefined)
    child.completed = completed
    child.total = total
    return Math.max(0, change)
  }

  #countUnit(unit: string | undefined, change: number): void {
    const children = (this.#childrenByUnit.get(unit) ?? 0) + change
    if (children === 0) this.#childrenByUnit.delete(unit)
    else this.#childrenByUnit.set(unit, children)
  }
}
