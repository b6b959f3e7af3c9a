/** A list that keeps its order. No two of its items compare as equal. */
export class Sorted<A> {
  private readonly list: Array<A> = []
  /** Most items leave from the front. Those are only skipped at first, since to remove one moves all the others. */
  private skipped = 0
  private readonly compare: (a: A, b: A) => number

  constructor(compare: (a: A, b: A) => number) {
    this.compare = compare
  }

  get items(): Array<A> {
    this.removeSkipped()
    return this.list
  }

  get size(): number {
    return this.list.length - this.skipped
  }

  add(item: A): void {
    this.list.splice(this.placeOf(item), 0, item)
  }

  /** Takes out the item that compares as equal to this one, if there is one. */
  delete(item: A): void {
    const place = this.placeOf(item)
    const found = this.list[place]
    if (found === undefined || this.compare(found, item) !== 0) return
    if (place > this.skipped) this.list.splice(place, 1)
    else if (++this.skipped > this.size) this.removeSkipped()
  }

  /** The items that come before this one, from last to first. */
  *before(item: A): Iterable<A> {
    for (let place = this.placeOf(item) - 1; place >= this.skipped; place--) yield this.list[place]!
  }

  private removeSkipped(): void {
    if (this.skipped > 0) this.list.splice(0, this.skipped)
    this.skipped = 0
  }

  private placeOf(item: A): number {
    let [low, high] = [this.skipped, this.list.length]
    while (low < high) {
      const middle = (low + high) >>> 1
      if (this.compare(this.list[middle]!, item) < 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
