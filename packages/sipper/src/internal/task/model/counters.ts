import { clip } from "./values.ts"

/** A program may count by a name that is always new, such as an error's message. Those past this many share one. */
const maxNames = 100

/** The sums of a task's `count` calls. */
export class Counters {
  private readonly sums = new Map<string, { value: number }>()

  add(name: string, by: number): void {
    const sum = this.sums.get(name) ?? this.open(name)
    const value = sum.value + by
    if (Number.isFinite(value)) sum.value = value
  }

  read(): Record<string, number> {
    return Object.fromEntries(Array.from(this.sums, ([name, { value }]) => [name, value]))
  }

  private open(name: string): { value: number } {
    const short = clip(name)
    const key = this.sums.size < maxNames || this.sums.has(short) ? short : "other"
    const sum = this.sums.get(key) ?? { value: 0 }
    this.sums.set(key, sum)
    return sum
  }
}
