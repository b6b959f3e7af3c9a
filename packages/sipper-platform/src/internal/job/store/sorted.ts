/** A list that keeps its order. No two of its items compare as equal. */
export class Sorted<A> {
  readonly items: Array<A> = []
  private readonly compare: (a: A, b: A) => number

  constructor(compare: (a: A, b: A) => number) {
    this.compare = compare
  }

  add(item: A): void {
    this.items.splice(this.placeOf(item), 0, item)
  }

  /** Takes out the item that compares as equal to this one, if there is one. */
  delete(item: A): void {
    const place = this.placeOf(item)
    const found = this.items[place]
    if (found !== undefined && this.compare(found, item) === 0) this.items.splice(place, 1)
  }

  /** How many items come before this one. */
  placeOf(item: A): number {
    let [low, high] = [0, this.items.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.compare(this.items[middle]!, item) < 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
